// A correction that the server did not take is put back, so that the boxes always show what will be imported.
const isPreview = (xhr) => xhr.status === 200 && new URL(xhr.responseURL).pathname === location.pathname;

function putBack() {
  for (const option of document.querySelectorAll("#preview option")) option.selected = option.defaultSelected;
  const notice = document.getElementById("unsent");
  notice.hidden = false;
  notice.scrollIntoView({ block: "nearest" });
}

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (isPreview(detail.xhr)) return;
  detail.shouldSwap = false;
  putBack();
});
for (const failure of ["htmx:sendError", "htmx:timeout"]) document.addEventListener(failure, putBack);
