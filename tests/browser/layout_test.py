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
