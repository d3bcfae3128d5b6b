"""The Python in the manual, and the two worked examples."""

import re
import shutil
from pathlib import Path

from case import ROOT, Case, has


class Manual(Case):
    def test_the_blocks_of_each_page_run_in_order(self):
        for folder in ("scenarios", "plugins/examples"):
            shutil.copytree(ROOT / folder, folder)
        left_out = re.compile("^$" if has("pandas") else r"\bpd\b")
        blocks_run = 0
        for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
            text, script = page.read_text(), ""
            for block in re.finditer(r"(?ms)^```python\n(.*?)^```", text):
                if not left_out.search(block[1].strip().replace("\n", " ")):
                    # Prose becomes empty lines, so that the script's line numbers are the page's.
                    script += "\n" * (text.count("\n", 0, block.start(1)) - script.count("\n"))
                    script += block[1]
                    blocks_run += 1
            if script:
                Path(f"{page.name}.py").write_text(script)
                self.python(f"{page.name}.py")
        self.assertGreater(blocks_run, 5)

    def test_a_layout_becomes_a_plot(self):
        if has("pandas", "matplotlib"):
            done = self.python(ROOT / "python/examples/layout_to_plot.py", "fleet.png")
            self.assertRegex(done.stdout, r"^\d vehicles deliver")
            self.assertEqual(Path("fleet.png").read_bytes()[1:4], b"PNG")

    def test_an_agent_learns_to_do_better_than_oldest_first(self):
        done = self.python(ROOT / "python/examples/learn_to_dispatch.py", "3")
        oldest_first, learned = map(float, re.findall(r"([\d.]+) s\n", done.stdout))
        self.assertLess(learned, oldest_first)
