// Before a form with much typed into it is sent, makes sure that the server is there and the sign-in still holds.
const { check, signIn } = document.querySelector("script[data-check]").dataset;
const cleared = new WeakSet();

function explain(form, expired) {
  form.querySelector("[data-session]")?.remove();
  const notice = Object.assign(document.createElement("p"), { className: "notice error", role: "alert" });
  notice.dataset.session = "";
  notice.textContent = `${expired ? "ログインの有効期限が切れました。" : "サーバーに接続できません。"}入力はこの画面に残っています。`;
  if (expired) notice.append(Object.assign(document.createElement("a"), { href: signIn, target: "_blank", textContent: "別のタブでログイン" }));
  form.prepend(notice);
  notice.scrollIntoView({ block: "nearest" });
}

document.addEventListener(
  "submit",
  async (event) => {
    const { target: form, submitter } = event;
    if (!form.matches("#storeys, :has(textarea)") || cleared.delete(form)) return;
    event.preventDefault();
    event.stopPropagation();
    const answer = await fetch(check, { redirect: "manual" }).catch(() => null);
    if (!answer?.ok) return explain(form, answer?.type === "opaqueredirect");
    form.elements.csrfmiddlewaretoken.value = (await answer.json()).token; // signing in again changes it
    cleared.add(form);
    form.requestSubmit(submitter);
  },
  true,
);
