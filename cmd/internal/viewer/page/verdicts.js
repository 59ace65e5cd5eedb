// Verdicts: their marks, and what is said about a site.

const VERDICTS = {
  "holds": {sign: "✓", tone: "proven", meaning: "the check always holds"},
  "fails": {sign: "✗", tone: "proven", meaning: "the check never holds"},
  "undecided": {sign: "?", tone: "open", meaning: "the check may go either way"},
  "monomorphic": {sign: "1", tone: "proven", meaning: "the call always runs the same code"},
  "polymorphic": {sign: "n", tone: "open", meaning: "the call may have several callees"},
  "unreached": {sign: "–", tone: "idle", meaning: "no run gets here"},
  "always-nil": {sign: "!", tone: "fault", meaning: "the value is always NIL"},
  "not-understood": {sign: "!", tone: "fault", meaning: "no receiver understands the message"},
};

/** A test that never holds can go, but a guard that never holds is a fault. */
const toneOf = ({kind, verdict}) => kind === "guard" && verdict === "fails" ? "fault" : VERDICTS[verdict].tone;

// The sign is drawn by the style sheet, so that copied source does not have it.
function verdictSign(site, tag = "span", attributes = {}) {
  return el(`${tag}.badge.${toneOf(site)}`, {"data-sign": VERDICTS[site.verdict].sign, ...attributes});
}

const verdictLabel = site => el("span.verdict", null, verdictSign(site), " ", site.verdict);

function siteBadge(site) {
  const label = `${site.kind} ${site.text}: ${site.verdict}`;
  return Object.assign(verdictSign(site, "button", {"aria-label": label, "aria-describedby": "tip"}), {site});
}

/** The start of a list, and how many more it has. */
function listed(some, show = item => item) {
  if (some.first.length === 0) return "none";
  return [separated(some.first.map(show), ", "), some.more && ` and ${numeral(some.more)} more`];
}

const procLink = proc => index.moduleOfProc.has(proc.id) ? link({...toProc(proc.id), view: "flow"}, proc.name) : proc.name;

const fact = (name, ...value) => [el("dt", null, name), el("dd", null, value)];

function siteCard(site, ...facts) {
  return el("div.card", null,
    el("p", null, verdictSign(site), " ", el("code", null, site.text), " ", el("span.muted", null, VERDICTS[site.verdict].meaning)),
    el("dl", null,
      facts,
      fact("types", el("code", null, listed(site.types))),
      site.kind === "call" && fact("callees", el("code", null, listed(site.callees, procLink)))));
}

/** What optimize does with a check. It is filled in when that is known, which may take a while. */
function fateOf(site, run) {
  const answer = el("span.fate", null, el("span.muted", null, "is at work…"));
  orReason(loadOfRun(run, "rewrite", site.module)).then(rewrite => {
    const kept = rewrite.kept?.find(kept => kept.at === site.at);
    setChildren(answer, rewrite.reason ?? (kept ? `keeps it: ${kept.reason}` : link({view: "rewrite", at: site.at, node: undefined}, "rewrites it")));
    if (kept) answer.append(el("div.muted", null, "For more, run ", el("code", null, `explain --at ${index.modules[site.module].file}:${site.line}`)));
  });
  return fact("optimize", answer);
}

function startTips() {
  const tip = byId("tip");
  const follow = ({target}) => {
    tip.hidden = !target.site;
    if (!target.site) return;
    setChildren(tip, siteCard(target.site));
    const box = target.getBoundingClientRect(), gap = 8;
    const below = box.bottom + gap + tip.offsetHeight < innerHeight;
    tip.style.left = Math.max(gap, Math.min(box.left, innerWidth - tip.offsetWidth - gap)) + "px";
    tip.style.top = Math.max(gap, below ? box.bottom + gap : box.top - gap - tip.offsetHeight) + "px";
  };
  document.addEventListener("pointerover", follow);
  document.addEventListener("focusin", follow);
  for (const event of ["wheel", "hashchange"]) addEventListener(event, () => { tip.hidden = true; }, {passive: true});
}
