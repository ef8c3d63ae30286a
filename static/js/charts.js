// Draws the charts that the server describes. A chart that is already on the page is updated in place.
const CONFIG = { displayModeBar: false, responsive: true };

let plotly;

// Plotly is large, so it is fetched only once there is a chart to draw.
function plotlyLoaded() {
  const src = document.querySelector("script[data-plotly]").dataset.plotly;
  plotly ??= new Promise((onload) => document.head.append(Object.assign(document.createElement("script"), { src, onload })));
  return plotly;
}

function newCard() {
  const card = document.createElement("figure");
  card.className = "card chart";
  card.innerHTML = '<div class="title"><h2></h2><select aria-label="表示する図"></select></div><div class="plot"></div><figcaption></figcaption>';
  card.querySelector("select").addEventListener("change", (event) => {
    card.chosen = event.target.value;
    draw(card);
    if (!card.chart.plots[card.chosen]) card.dispatchEvent(new Event("plot-wanted", { bubbles: true }));
  });
  return card;
}

function draw(card) {
  const { title, caption, plots, first } = card.chart;
  const names = Object.keys(plots);
  const shown = names.includes(card.chosen) ? card.chosen : first || names[0];
  const select = card.querySelector("select");
  select.replaceChildren(...names.map((name) => new Option(name, name, false, name === shown)));
  select.hidden = names.length < 2;
  card.querySelector("h2").textContent = title;
  card.querySelector("figcaption").textContent = caption;
  const plot = card.querySelector(".plot");
  // A live reply holds only the plot that was on show. The old one must not stand under the new name.
  plot.style.visibility = plots[shown] ? "" : "hidden";
  if (!plots[shown]) return;
  const { data, layout } = structuredClone(plots[shown]);
  plot.style.height = `${layout.height}px`;
  plotlyLoaded().then(() => Plotly.react(plot, data, layout, CONFIG));
}

export const chosenPlots = (container) => [...container.children].flatMap((card) => card.chosen ?? []);

export function showCharts(container, charts) {
  while (container.children.length > charts.length) {
    window.Plotly?.purge(container.lastElementChild.querySelector(".plot"));
    container.lastElementChild.remove();
  }
  while (container.children.length < charts.length) container.append(newCard());
  charts.forEach((chart, i) => {
    container.children[i].chart = chart;
    draw(container.children[i]);
  });
}

// Pages other than the member's give their charts as JSON, in the element before the container.
function showGivenCharts(root) {
  for (const container of root.querySelectorAll("[data-charts]")) {
    showCharts(container, JSON.parse(container.previousElementSibling.textContent));
  }
}
showGivenCharts(document);
document.addEventListener("htmx:afterSwap", (event) => showGivenCharts(event.target));
