"""The report as Chromium lays it out."""
import html
import json
import os
import re
import shutil
import subprocess
import unittest

from harness import VILLAGE, CommandTest

NAME = "<img src=x onerror=alert(1)></svg></pre>&amp;"

# The report runs no script, so a page around it does the measuring.
FRAME = """<iframe width="%d" height="800" srcdoc="%s"></iframe><script>
onload = () => {
  const page = document.querySelector("iframe").contentDocument;
  page.querySelectorAll("details").forEach(part => part.open = true);
  const all = selector => [...page.querySelectorAll(selector)];
  const cut = all("svg text").filter(text => {
    const [a, b] = [text, text.ownerSVGElement].map(part => part.getBoundingClientRect());
    return a.width > 0 && (a.left < b.left || a.right > b.right || a.top < b.top ||
                           a.bottom > b.bottom);
  });
  document.body.textContent = "RESULT" + JSON.stringify({
    foreign: all("img, script, link, iframe, [src], [href], [onerror]").length,
    cut: cut.map(text => text.textContent),
    overflow: page.documentElement.scrollWidth > page.documentElement.clientWidth,
    targets: all("summary strong").map(name => name.textContent),
    optima: all(".optimum").length,
  }) + "END";
};
</script>"""


@unittest.skipUnless(shutil.which("chromium"), "Chromium is not installed")
class Browser(CommandTest):
    def test_names_stay_text_and_nothing_is_cut_off_with_few_layers_or_many(self):
        rows = [line.split(",") for line in VILLAGE.read_text().splitlines()[2:]]
        for count, width in ((2, 375), (37, 375), (3, 1000)):
            layers = [f"{NAME} {i}" for i in range(count)]
            self.write("net.csv", "source,target,layer\n" + "".join(
                f"{u},{v},{layers[i % count]}\n" for i, (u, v, _) in enumerate(rows))
                .replace("Finch", NAME))
            page = self.run_linkplex("report", "net.csv", "--target", ",".join(layers[:2]),
                                     "--methods", "aa,jc").stdout
            frame = self.write("frame.html",
                               '<meta charset="utf-8">' + FRAME % (width, html.escape(page)))
            shown = subprocess.run(
                ["chromium", "--headless", "--disable-gpu", "--disable-background-networking",
                 *(["--no-sandbox"] if os.geteuid() == 0 else []),
                 f"--user-data-dir={self.folder}/profile", "--dump-dom", frame.as_uri()],
                capture_output=True, encoding="utf-8", check=True, timeout=300).stdout
            result = json.loads(html.unescape(re.search(r"RESULT(\{.*)END", shown)[1]))
            self.assertEqual(result, {"foreign": 0, "cut": [], "overflow": False,
                                      "targets": layers[:2], "optima": 4})
