// Choosing the place at which a design is shown. It is no input of the design, so it leaves nothing to save.
const form = document.getElementById("inputs");
const places = document.getElementById("places");
let scrolled = 0;

function showChosen() {
  const list = places.querySelector(".places");
  const row = places.querySelector(".chosen");
  if (!row) return;
  list.scrollTop = scrolled;
  const [box, own] = [list, row].map((each) => each.getBoundingClientRect());
  if (own.top < box.top + own.height || own.bottom > box.bottom) list.scrollTop += own.top - box.top - box.height / 2;
}

places.addEventListener("change", () => form.dispatchEvent(new Event("input")));
places.addEventListener("scroll", ({ target }) => (scrolled = target.scrollTop), true);
form.addEventListener("recalculated", showChosen);
showChosen();
