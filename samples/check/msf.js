// The weight of a minimum spanning forest, by Kruskal's algorithm after every update. It is slow, and so gets smaller cases.
//   dmpc check msf --exec "node msf.js" --prints weight --reuse
const edges = new Map();

function weight() {
  const parent = [];
  const root = (v) => {
    while (parent[v] !== undefined) v = parent[v] = parent[parent[v]] ?? parent[v];
    return v;
  };
  let total = 0;
  for (const [u, v, w] of [...edges.values()].sort((a, b) => a[2] - b[2])) {
    if (root(u) !== root(v)) {
      parent[root(u)] = root(v);
      total += w;
    }
  }
  return total;
}

require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const [request, ...words] = line.split(" ");
  const [u, v, w] = words.map(Number);
  const key = `${Math.min(u, v)} ${Math.max(u, v)}`;
  if (request === "reset") edges.clear();
  if (request === "+") edges.set(key, [u, v, w]);
  if (request === "-") edges.delete(key);
  console.log(request === "reset" ? "." : `${weight()}\n.`);
});
