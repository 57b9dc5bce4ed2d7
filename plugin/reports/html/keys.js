// The keys beyond those that the browser gives to links and fields. docs/formats.md lists them.

/** Goes to the next or the previous finding. From a list, that is its first.
 *  @param {Router} router @param {"next" | "previous"} way */
function step(router, way) {
  const { view, name, classList } = router;
  if (view instanceof FindingView) {
    const link = view.neighbours[way];
    if (link) router.go(link, name !== "classes");
  } else if (name === "bugs") {
    if (mistakes.length > 0) router.go(linkToMistake(mistakes[0]));
  } else if (classList.filter.classes.length > 0) {
    router.go(linkTo(classList.filter.classes[0].key));
  }
}

/** Moves through the list, and opens each class if there is room beside it.
 *  @param {Router} router @param {"next" | "previous"} way */
function stepInList(router, way) {
  const { classList } = router;
  const at = classList.selected ? classList.entries.drawn.indexOf(classList.selected) : -1;
  const clone = classList.filter.classes[at + (way === "next" ? 1 : -1)];
  if (!narrowScreen.matches) step(router, way);
  else if (clone) classList.select(clone);
  classList.selected?.focus();
}

/** What a key does where the focus is; undefined leaves it to the browser.
 *  @param {Router} router @param {string} key @param {Element} target @returns {(() => void) | undefined} */
function actionOf(router, key, target) {
  const { view, classList } = router;
  const toList = () => classList.selected?.focus();
  if (target.matches("input")) return { ArrowDown: toList, Enter: toList }[key];
  if (target.matches("select")) return undefined;
  const up = view instanceof FindingView ? view.neighbours.all : view?.up;
  /** @type {Record<string, () => void>} */
  const actions = {
    j: () => step(router, "next"),
    k: () => step(router, "previous"),
    Escape: () => (view instanceof FindingView && part("aside").checkVisibility() ? toList() : up && router.go(up)),
    "/": () => {
      document.body.classList.remove("wide");
      if (part("aside").hidden) router.go(classList.filter.link());
      part("#search").focus();
    },
  };
  if (target.matches("#list *")) {
    actions.ArrowDown = () => stepInList(router, "next");
    actions.ArrowUp = () => stepInList(router, "previous");
    if (view && target === classList.selected) actions.Enter = () => part("main").focus();
  }
  if (view instanceof FindingView) {
    const { body } = view;
    const showOtherView = () => router.go(view.linkToOtherView, router.name !== "classes");
    actions.n = () => body.showNextDifference();
    actions.a = showOtherView;
    actions["]"] = body instanceof TwoCopies ? () => body.step(1) : showOtherView;
    actions["["] = body instanceof TwoCopies ? () => body.step(-1) : showOtherView;
  }
  return actions[key];
}
