// Notices above the member page. Each has a name, so that a later one replaces or clears it.
const container = document.getElementById("notices");

export function clearNotice(name) {
  container.querySelector(`[data-notice="${name}"]`)?.remove();
}

// `content` is text or a node. `actions` maps each button's label to its function.
export function showNotice(name, content, actions = {}) {
  clearNotice(name);
  const notice = document.createElement("div");
  notice.className = "notice";
  notice.dataset.notice = name;
  notice.append(content);
  for (const [label, action] of Object.entries(actions)) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
    button.addEventListener("click", action);
    notice.append(button);
  }
  container.append(notice);
}
