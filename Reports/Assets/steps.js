// Moves through the story. A step's frames are its rounds, drawn over the state before it, and then its outcome.

const story = JSON.parse(byId("story").textContent);
const lastStep = story.steps.length - 1;
const outcomeOf = index => story.steps[index].rounds.length;
let [stepIndex, frame] = [0, 0];

function describeOutcome(step, changes, nameOf) {
  if (step.violation) return `Violates ${step.violation.invariant}: ${step.violation.text}`;
  const took = step.roundCount ? `After ${count(step.roundCount, "round")}: ` : "";
  if (step.isQuery) return `${took}${step.answer ? "yes" : "no"}`;
  const list = (keys, verb) => keys.length > 4 ? [`${keys.length} edges ${verb}`]
    : keys.length ? [`${keys.map(key => `(${key.split(" ").map(nameOf).join(", ")})`).join(", ")} ${verb}`] : [];
  const parts = [...list(changes.left, "left"), ...list(changes.entered, "entered")];
  return took + (parts.length ? `${parts.join(" and ")} the ${story.solution}` : `the ${story.solution} is unchanged`);
}

function describeRound(step, round) {
  const skipped = frame > 0 ? round.number - step.rounds[frame - 1].number - 1 : 0;
  return `Round ${round.number} of ${step.roundCount}${round.operation === "preprocessing" ? " (preprocessing)" : ""}: `
    + `${count(round.active, "active machine")}, ${count(round.words, "word")}`
    + (skipped ? `. The ${count(skipped, "round")} before it are left out` : "");
}

function draw() {
  const step = story.steps[stepIndex];
  const round = step.rounds[frame];
  const before = !step.follows ? step.after : story.steps[stepIndex - 1]?.after ?? story.first;
  const scene = round ? before : step.after;
  const changes = changesBetween(before, scene);
  const violation = round ? undefined : step.violation;
  const marks = {
    ...changes,
    subject: step.subject.length === 2 && !step.isQuery ? [edgeKey(...step.subject)] : [],
    mentioned: round?.mentions ?? (step.isQuery ? step.subject : []),
    culprits: violation?.edges.map(edge => edgeKey(...edge)) ?? [],
    suspects: violation?.vertices ?? [],
  };

  // A vertex that the step adds or removes is on show throughout it. A new one has no level until the outcome.
  const unbadged = step.after.vertices.map(vertex => ({ ...vertex, badge: null }));
  const vertices = new Map([...before.vertices, ...unbadged, ...scene.vertices].map(vertex => [vertex.id, vertex]));
  const shown = [...vertices.values()].filter(vertex => round || scene.vertices.includes(vertex));
  if (!round) marks.left = marks.left.filter(key => key.split(" ").every(id => shown.some(vertex => vertex.id === +id)));
  drawGraph(story.places, shown, scene.edges, marks);
  drawLanes(step.after.roles, step.rounds, frame);
  round ? listMessages(round) : listRounds(step.rounds.slice(-roundsInView));
  drawPanels(scene.panels, marks);

  byId("step-label").textContent = step.label;
  byId("step-title").textContent = step.title;
  byId("status").textContent = round ? describeRound(step, round) : describeOutcome(step, changes, id => vertices.get(+id)?.name ?? `#${id}`);
  byId("status").className = violation ? "broken" : "";
  byId("slider").value = stepIndex;
}

function show(index, at) {
  stepIndex = Math.max(0, Math.min(lastStep, index));
  frame = Math.max(0, Math.min(outcomeOf(stepIndex), at));
  draw();
}

const moves = {
  "next-round": () => frame < outcomeOf(stepIndex) || stepIndex === lastStep ? show(stepIndex, frame + 1) : show(stepIndex + 1, 0),
  "previous-round": () => frame > 0 || stepIndex === 0 ? show(stepIndex, frame - 1) : show(stepIndex - 1, Infinity),
  "next-step": () => show(frame < outcomeOf(stepIndex) ? stepIndex : stepIndex + 1, Infinity),
  "previous-step": () => show(stepIndex - 1, stepIndex > 0 ? Infinity : 0),
};

for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", move);
byId("slider").addEventListener("input", event => show(+event.target.value, Infinity));
byId("lanes").addEventListener("click", event => event.target.dataset.round && show(stepIndex, +event.target.dataset.round));
document.addEventListener("keydown", event => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const direction = { ArrowRight: "next", ArrowLeft: "previous" }[event.key];
  if (direction) {
    event.preventDefault();
    moves[`${direction}-${event.shiftKey ? "step" : "round"}`]();
  } else if (event.key.toLowerCase() === "f") {
    document.fullscreenElement ? document.exitFullscreen() : byId("steps").requestFullscreen();
  }
});

byId("steps").classList.toggle("unmetered", story.steps.every(step => step.rounds.length === 0));
story.steps[lastStep].violation ? show(lastStep, Infinity) : show(0, 0);
