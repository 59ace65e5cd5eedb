// Verdicts: their marks, and what is said about a site.

// A site's mark is that of its risk if it has one, and else that of its verdict.

const RISKS = {
  "fails": {sign: "!", tone: "fault", label: "will fail", meaning: "every run that gets here traps"},
  "wrong-class": {sign: "!?", tone: "risk", label: "may fail", meaning: "an object may arrive on which it traps"},
  "unproven-nil": {
    sign: "∅",
    tone: "open",
    label: "may be NIL",
    meaning: "the value is not proven to be other than NIL",
  },
};

const VERDICTS = {
  "holds": {sign: "✓", tone: "proven", label: "holds", meaning: "the check holds for every object"},
  "fails": {sign: "✗", tone: "proven", label: "never holds", meaning: "the check holds for no object"},
  "undecided": {sign: "?", tone: "open", label: "undecided", meaning: "the check may go either way"},
  "monomorphic": {sign: "1", tone: "proven", label: "monomorphic", meaning: "the call has one callee"},
  "polymorphic": {sign: "n", tone: "open", label: "polymorphic", meaning: "the call may have several callees"},
  "unreached": {sign: "–", tone: "idle", label: "unreached", meaning: "no run gets here"},
};

/** Values that may be NIL are many, so they are only counted until the reader asks for them. */
const isFolded = risk => risk === "unproven-nil" && !new URLSearchParams(location.hash.slice(1)).has("nil");

const toggleNil = () => move({nil: currentPlace().showsNil ? undefined : 1});

const shownRisk = site => (isFolded(site.risk) ? undefined : RISKS[site.risk]);

const markOf = site => shownRisk(site) ?? VERDICTS[site.verdict];

/** An operand is no check that someone wrote, so it is marked only for its risk. */
const isMarked = site => site.kind !== "operand" || shownRisk(site) !== undefined;

// The sign is drawn by the style sheet, so that copied source does not have it.
function markSign({sign, tone}, tag = "span", attributes = {}) {
  return el(`${tag}.badge.${tone}`, {"data-sign": sign, ...attributes});
}

const markLabel = mark => el("span.verdict", null, markSign(mark), " ", mark.label);

function siteBadge(site) {
  const mark = markOf(site),
    label = `${site.kind} ${site.text}: ${mark.label}`;
  const badge = markSign(mark, "button", {"aria-label": label, "aria-describedby": "tip"});
  badge.classList.toggle("unproven", isFolded(site.risk));
  return Object.assign(badge, {site});
}

/** The marks that occur, with their counts. While they are few, it serves as the legend too. */
function markCounts(sites) {
  const groups = Map.groupBy(sites.filter(isMarked), markOf);
  const show = mark => (groups.size <= 2 || ["fault", "risk"].includes(mark.tone) ? markLabel(mark) : markSign(mark));
  return [...Object.values(RISKS), ...Object.values(VERDICTS)]
    .filter(mark => groups.has(mark))
    .map(mark =>
      el(
        "span.count",
        {title: `${mark.label}: ${mark.meaning}`},
        show(mark),
        " ",
        el("b", null, groups.get(mark).length),
      ),
    );
}

/** The start of a list, and how many more it has. */
function listed(some, show = item => item) {
  if (some.first.length === 0) return "none";
  return [separated(some.first.map(show), ", "), some.more && ` and ${numeral(some.more)} more`];
}

function procLink(proc) {
  return index.moduleOfProc.has(proc.id) ? link({...toProc(proc.id), view: "flow"}, proc.name) : proc.name;
}

const fact = (name, ...value) => [el("dt", null, name), el("dd", null, value)];

function siteCard(site, ...facts) {
  const risk = RISKS[site.risk],
    mark = risk ?? VERDICTS[site.verdict];
  return el(
    "div.card",
    null,
    el("p", null, markSign(mark), " ", el("code", null, site.text), " ", el("span.muted", null, mark.meaning)),
    el(
      "dl",
      null,
      site.problem && fact(risk?.label ?? "finding", site.problem),
      risk && site.kind !== "operand" && fact("verdict", site.verdict),
      facts,
      fact("types", el("code", null, listed(site.types))),
      site.kind === "call" && fact("callees", el("code", null, listed(site.callees, procLink))),
    ),
  );
}

/** What optimize does with a check. It is filled in when that is known, which may take a while. */
function fateOf(site, run) {
  const answer = el("span.fate", null, el("span.muted", null, "is at work…"));
  orReason(loadOfRun(run, "rewrite", site.module)).then(rewrite => {
    const entry = rewrite.ledger?.find(entry => entry.at === site.at);
    const explain = `explain --at ${index.modules[site.module].path}:${site.line}`;
    setChildren(
      answer,
      !entry
        ? (rewrite.reason ?? "says nothing of it")
        : [
            link({view: "rewrite", at: site.at, node: undefined}, entry.fate),
            ": ",
            entry.why,
            entry.fate === "kept" && el("div.muted", null, "For more, run ", el("code", null, explain)),
          ],
    );
  });
  return fact("optimize", answer);
}

function startTips() {
  const tip = byId("tip");
  const follow = ({target}) => {
    tip.hidden = !target.site;
    if (!target.site) return;
    setChildren(tip, siteCard(target.site));
    const box = target.getBoundingClientRect(),
      gap = 8;
    const below = box.bottom + gap + tip.offsetHeight < innerHeight;
    tip.style.left = Math.max(gap, Math.min(box.left, innerWidth - tip.offsetWidth - gap)) + "px";
    tip.style.top = Math.max(gap, below ? box.bottom + gap : box.top - gap - tip.offsetHeight) + "px";
  };
  document.addEventListener("pointerover", follow);
  document.addEventListener("focusin", follow);
  for (const event of ["wheel", "hashchange"])
    addEventListener(
      event,
      () => {
        tip.hidden = true;
      },
      {passive: true},
    );
}
