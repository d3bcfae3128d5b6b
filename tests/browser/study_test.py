"""The report of a study."""

import json
import os
import subprocess

from report_case import PROGRAM, ReportCase, site


class Study(ReportCase):
    def sweep(self, *options, output="study.db"):
        """Ten demands an hour are easy and 3,600 are not. There is no room for 40 vehicles."""
        demands = dict(generate=dict(count=120, per_hour=10))
        (self.folder / "site.yaml").write_text(site(demands=demands))
        return self.show(
            "sweep", "site.yaml", f"--output={output}", "--replications", "3", *options
        )

    def column(self, title):
        headings = self.browser.texts(".pair th")
        index = next(i for i, heading in enumerate(headings) if heading.startswith(title))
        return index, self.browser.texts(f".pair td:nth-child({index + 1})")

    def test_the_table_marks_variants_and_sorts(self):
        study = self.sweep(
            "--vary", "fleet.count=1,2,40", "--vary", "demands.generate.per_hour=10,3600"
        )
        variants = zip(*(self.column(title)[1] for title in ("fleet", "demands", "Status")))
        self.assertCountEqual(
            [" ".join(variant) for variant in variants],
            ["1 10 ok", "2 10 ok", "1 3600 overloaded", "2 3600 overloaded"]
            + ["40 10 infeasible", "40 3600 infeasible"],
        )
        legend = " ".join(self.browser.texts(".legend li"))
        for mark in ("95% interval", "Overloaded", "Infeasible"):
            self.assertIn(mark, legend)

        feasible = [variant for variant in study["variants"] if not variant["failed"]]
        means = sorted(variant["metrics"]["service_time_mean"]["mean"] for variant in feasible)
        for wanted in (means, means[::-1]):
            self.browser.click(".pair .sort", self.column("Mean service time")[0])
            cells = self.column("Mean service time")[1]
            self.assertEqual(cells[4:], ["–", "–"])
            for cell, mean in zip(cells, wanted):
                self.assertAlmostEqual(
                    float(cell.split()[0].replace(",", "")) / mean, 1, delta=0.01
                )

    def test_the_charts_follow_their_controls(self):
        self.sweep(
            "--vary",
            "fleet.count=1,2,3",
            "--vary",
            "planner.links=swept,resource",
            "--set",
            "demands.generate.per_hour=100",
        )
        self.assertGreater(len(self.browser.texts(".plot canvas")), 8)
        self.assertIn("planner.links = swept", self.browser.texts(".legend li"))
        blue, orange, green = 0x0072B2, 0xE69F00, 0x009E73
        self.assertEqual(
            {blue, orange, green} & set(self.colours_in(".lead canvas")), {blue, orange}
        )
        self.browser.enter(".choices select", "planner.links")
        self.assertIn("fleet.count = 3", self.browser.texts(".legend li"))
        self.assertLessEqual({blue, orange, green}, set(self.colours_in(".lead canvas")))

    def test_the_smallest_fleet_heads_the_page(self):
        sizing = ("--vary", "fleet.count=1,2", "--target", "service_time_p95 <= 600")
        self.sweep(*sizing)
        self.assertEqual(self.headline(), "At least 1 vehicle for service_time_p95 <= 600")
        (words,) = self.browser.texts(".verdict p")
        self.assertIn("this is a lower bound", words)
        self.assertIn("Set fleet.acceleration, fleet.deceleration and fleet.turn_speed", words)

        self.sweep(*sizing, "--set", "fleet.acceleration=0.5", "--force")
        self.assertEqual(self.headline(), "1 vehicle meets service_time_p95 <= 600")
        self.assertEqual(self.column("Status")[1][0], "smallest fleet")

    def test_a_variant_that_misses_the_target_says_so(self):
        varied = ("--vary", "fleet.count=1,2,3", "--set", "demands.generate.per_hour=30")
        p95 = [each["metrics"]["service_time_p95"] for each in self.sweep(*varied)["variants"]]
        self.assertLess(p95[1]["high"], p95[0]["mean"])
        self.sweep(*varied, "--target", f"service_time_p95 <= {p95[1]['high'] + 0.01}")
        self.assertEqual(self.column("Status")[1][:2], ["misses the target", "smallest fleet"])
        self.assertIn("1 short of the target", self.browser.texts(".verdict p")[0])

        self.sweep(*varied, "--target", f"service_time_p95 <= {p95[0]['mean'] + 0.01}")
        self.assertEqual(
            self.column("Status")[1],
            ["meets it on average only", "smallest fleet", "meets the target"],
        )

    def test_a_figure_that_does_not_vary_has_no_chart(self):
        self.sweep("--vary", "fleet.load_time=2,20")
        charted = self.browser.texts(".card:has(.plot) h2")
        listed = self.pairs(".spread")
        self.assertIn("Mean service time", charted)
        # It differs between the replications, but not between the variants.
        self.assertNotIn("Distance loaded", charted)
        self.assertIn("Distance loaded (m)", listed)
        self.assertEqual(listed["Delivered"], "120")

        self.sweep("--force")
        self.assertEqual(self.browser.texts(".plot"), [])
        self.assertIn("±", self.column("Mean service time")[1][0])

    def test_a_variants_command_replays_it_whatever_the_study_is_called(self):
        name = "-it's <b>a $(touch x) study.db"
        study = self.sweep("--vary", "fleet.count=1,2", "--vary", "seed=5", output=name)
        commands = self.browser.texts(".command code")
        self.assertEqual(len(commands), 2)
        self.browser.click(".command button", 1)
        self.assertEqual(self.browser.value("getSelection().toString()"), commands[1])

        search = dict(os.environ, PATH=f"{PROGRAM.parent}:{os.environ['PATH']}")
        done = subprocess.run(
            f"{commands[1]} --json", shell=True, cwd=self.folder, env=search, capture_output=True
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(json.loads(done.stdout)["vehicles"], 2)
        self.assertEqual(study["variants"][1]["settings"]["fleet.count"], 2)
        self.assertTrue((self.folder / "run-2.html").exists())
        self.assertFalse((self.folder / "x").exists())

    def test_a_replayed_run_names_its_study_even_from_its_own_database(self):
        self.anchorsim("sweep", "site.yaml", "--vary", "fleet.count=1,2", "-o", "<b>sizes.db")
        self.anchorsim("run", self.folder / "<b>sizes.db", "--replay", "2", "-o", "run.db")
        self.anchorsim("report", "run.db", "-o", self.page)
        self.browser.open(self.page)
        self.assertEqual(self.browser.texts("h1"), ["site.yaml, run 2 of <b>sizes.db"])
