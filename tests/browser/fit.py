"""Whether a page fits its window."""

from contextlib import contextmanager

PHONE = {"width": 360, "height": 800}
DESKTOP = {"width": 1440, "height": 900}

# Lists the text and controls that cross a side of the window, or of a box that is drawn around them.
# It also lists short words that are squeezed until they break in two.
# A box that scrolls has endless room, and one that cuts its text short does so on purpose.
SPILLS = """() => {
    const known = new Map();
    const room = element => {
        if (element === document.body) return {left: 0, right: document.documentElement.clientWidth};
        if (!known.has(element)) {
            const style = getComputedStyle(element);
            const floats = ["absolute", "fixed"].includes(style.position);
            const outer = room(element.parentElement) && room(floats ? document.body : element.parentElement);
            const drawn = parseFloat(style.borderRightWidth) || style.display === "table-cell"
                || style.backgroundColor !== "rgba(0, 0, 0, 0)";
            const box = outer && drawn && style.display !== "contents" && element.getBoundingClientRect();
            known.set(element, style.overflowX === "auto" ? {left: -Infinity, right: Infinity}
                : style.overflowX !== "visible" ? null
                : !box ? outer
                : {left: Math.max(box.left, outer.left), right: Math.min(box.right, outer.right)});
        }
        return known.get(element);
    };
    const found = new Set(), range = document.createRange();
    const report = (node, fault) => {
        const around = [node.parentElement.parentElement, node.parentElement];
        const place = around.map(element => [element.localName, ...element.classList].join(".")).join(" > ");
        found.add(`${fault}, in ${place}: ${(node.data ?? node.outerHTML).trim().slice(0, 50)}`);
    };
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const node = walker.currentNode, parent = node.parentElement, limits = room(parent);
        for (const word of node.data?.matchAll(/(?<!\\S)\\p{L}{2,10}(?=[.,:]?(\\s|$))/gu) ?? []) {
            range.setStart(node, word.index);
            range.setEnd(node, word.index + word[0].length);
            const parts = [...range.getClientRects()].filter(part => part.width);
            if (parts.length > 1 && limits && parent.checkVisibility()) report(node, `"${word[0]}" is split`);
        }
        const counts = node.data?.trim() || node.matches?.("input, select, textarea, button, .button, .tag");
        if (!counts || !limits || !(node.data ? parent : node).checkVisibility()) continue;
        range.selectNode(node);
        const box = (node.data ? range : node).getBoundingClientRect();
        const over = Math.round(Math.max(limits.left - box.left, box.right - limits.right));
        if (box.width && over > 1) report(node, `${over} px over`);
    }
    const extra = document.documentElement.scrollWidth - document.documentElement.clientWidth;
    return [...(extra > 0 ? [`the page scrolls sideways by ${extra} px`] : []), ...found].slice(0, 6);
}"""


@contextmanager
def monospace(page):
    """Sets the page in a font that is wider than any system's own."""
    page.evaluate("document.body.style.fontFamily = 'monospace'")
    yield
    page.evaluate("document.body.style.fontFamily = ''")


def misfits(page):
    """Describes what does not fit at the page's present size, in its own font and in a monospace one."""
    found = page.evaluate(SPILLS)
    with monospace(page):
        return found + [f"in monospace, {spill}" for spill in page.evaluate(SPILLS)]
