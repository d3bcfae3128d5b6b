"""The report of a checked layout."""

import json

from report_case import MARKUP, ReportCase, site


class Layout(ReportCase):
    def test_a_layout_that_holds(self):
        result = self.show("check", "site.yaml")
        figures = self.pairs(".figures")
        self.assertEqual(self.headline(), "The guarantee holds")
        self.assertEqual(figures["Largest fleet found"], str(result["max_fleet"]))
        self.assertEqual((figures["Anchors"], figures["Nodes"], figures["Lanes"]), ("3", "9", "8"))
        self.assertLessEqual(
            {"Station", "Anchor", "Lift", "Anchor’s shadow"}, set(self.browser.texts(".legend li"))
        )

    def test_each_problem_is_listed_and_a_click_marks_it(self):
        scenario = json.loads(site())
        scenario["layout"]["anchors"] = ["P1", MARKUP, "P3"]
        (self.folder / "site.yaml").write_text(json.dumps(scenario))
        result = self.show("check", "site.yaml", status=1)
        messages = [problem["message"] for problem in result["problems"]]
        self.assertIn("The guarantee does not hold", self.headline())
        self.assertEqual(
            self.browser.texts(".faults .title"), [m[0].upper() + m[1:] for m in messages]
        )
        self.assertIn(MARKUP, " ".join(messages))

        self.assertIn(0xC43D00, self.colours_in(".ground"))
        unmarked = self.picture(".overlay")
        self.browser.click(".faults .pick")
        self.assertNotEqual(self.picture(".overlay"), unmarked)

    def test_generated_flows_to_a_cut_off_dock_turn_the_verdict_amber(self):
        flows = [{"from": MARKUP, "to": to, "per_hour": 30} for to in ("Dock", "Loft")]
        scenario = json.loads(site(demands=dict(generate=dict(count=20, flows=flows))))
        scenario["layout"]["edges"][4]["one_way"] = True
        (self.folder / "site.yaml").write_text(json.dumps(scenario))
        rejected = 20 - json.loads(self.anchorsim("run", "site.yaml", "--json"))["delivered"]
        self.show("check", "site.yaml")
        self.assertEqual(
            self.browser.texts(".verdict.warn h2"),
            [f"The guarantee holds, but {rejected} demands would be rejected"],
        )
        self.assertIn('dropoff "Loft"', self.browser.texts(".verdict p")[0])
        self.assertEqual(len(self.browser.texts("tbody tr")), rejected)
