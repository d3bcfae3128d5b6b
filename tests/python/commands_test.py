"""run, check, verify, sweep and compare, against the command line."""

import ctypes
import gc
import json
import multiprocessing
import os
import sys
from pathlib import Path

import anchorsim
from anchorsim import InputError, InputWarning
from case import HALL, MIXED, Case, has, timeless


class Run(Case):
    def test_a_path_and_a_dict_give_the_programs_metrics_in_memory_and_on_disk(self):
        settings = {"fleet.count": 2, "seed": 7, "planner.assignment": {"name": "nearest"}}
        words = [f"--set={key}={json.dumps(value)}" for key, value in settings.items()]
        expected = timeless(self.program("run", "hall.json", "--warmup=20", *words))
        for scenario in ("hall.json", Path("hall.json"), HALL):
            for output in (None, "run.db"):
                run = anchorsim.run(scenario, set=settings, warmup=20, output=output, force=True)
                self.assertEqual(timeless(run.metrics), expected)
                self.assertTrue(run.ok and anchorsim.verify(run))
        seeded = anchorsim.run({**HALL, "seed": 7}).metrics
        self.assertEqual(timeless(seeded), timeless(self.program("run", "hall.json", words[1])))

    def test_every_view_is_the_same_whether_the_log_was_written_during_the_run_or_after(self):
        after, during = anchorsim.run(MIXED), anchorsim.run(MIXED, output="run.db")
        views = ["nodes", "waypoints", "demands", "vehicles", "stands", "headings", "charges"]
        for view in [*views, "holds", "delays", "stations"]:
            self.assertEqual(after.table(view), during.table(view))
        self.assertEqual(after.table("vehicles")["class"], ["cart", "fork"])
        self.assertTrue(anchorsim.verify(after))
        with self.assertRaisesRegex(InputError, "no table 'demand'; there are charges, delays"):
            after.table("demand")

    def test_an_explanation_is_the_programs_and_its_causes_add_up(self):
        run = anchorsim.run(MIXED, output="run.db")
        why = anchorsim.explain(run)
        self.assertEqual(why, self.program("explain", "run.db"))
        table = why.table("demands")
        self.assertEqual(table["service_time"][0], run.metrics["service_time_max"])
        parts = [column for name, column in table.items() if name not in ("id", "service_time")]
        for total, *seconds in zip(table["service_time"], *parts):
            self.assertAlmostEqual(total, sum(seconds))
        self.assertEqual(anchorsim.explain(run, "d2").table()["id"], ["d2"])
        with self.assertRaisesRegex(InputError, 'demand "d99" is not in this run'):
            anchorsim.explain(run, "d99")

    def test_a_changed_file_is_read_again_even_if_the_scenario_only_names_it(self):
        scenario = {**HALL, "demands": {"file": "orders.csv"}}
        for count in (1, 2):
            Path("orders.csv").write_text("release,pickup,dropoff\n" + "0,0_2,8_2\n" * count)
            self.assertEqual(anchorsim.run(scenario).metrics["delivered"], count)
        os.remove("orders.csv")
        with self.assertRaisesRegex(InputError, "orders.csv: cannot be read"):
            anchorsim.run(scenario)

    def test_no_file_is_lost_and_no_result_reads_another_runs_file(self):
        first = anchorsim.run(HALL, output="run.db")
        with self.assertRaisesRegex(InputError, "force=True"):
            anchorsim.run(HALL, output="run.db")
        with self.assertRaisesRegex(InputError, "would replace the input"):
            anchorsim.run("hall.json", output="hall.json", force=True)
        anchorsim.run(HALL, set={"seed": 2}, output="run.db", force=True)
        with self.assertRaisesRegex(InputError, "has been changed"):
            first.table("demands")

    def test_a_temporary_log_ends_with_its_result(self):
        run = anchorsim.run(HALL)
        path = run.path
        self.assertTrue(path.exists())
        del run
        self.assertFalse(path.parent.exists())

    def test_a_run_comes_back_whole_from_another_process(self):
        here = anchorsim.run(HALL)
        with multiprocessing.Pool(1) as pool:
            there = pool.apply(anchorsim.run, [HALL])
        self.assertEqual(there.table("waypoints"), here.table("waypoints"))

    def test_a_pools_replacement_workers_simulate_after_the_parent_has(self):
        here = anchorsim.run(HALL)
        with multiprocessing.Pool(1, maxtasksperchild=1) as pool:
            runs = pool.map(anchorsim.run, [HALL] * 3, chunksize=1)
        self.assertEqual([run.table("demands") for run in runs], [here.table("demands")] * 3)

    def test_a_study_stops_when_a_module_that_its_plugin_imports_has_changed(self):
        Path("shop").mkdir()
        Path("shop/keys.py").write_text("from .sign import SIGN")
        Path("shop/sign.py").write_text("SIGN = 1")
        rule = (
            "import anchorsim\n"
            "from shop import keys\n"
            "@anchorsim.rule('signed')\n"
            "class Signed(anchorsim.OrderingRule):\n"
            "    def order(self, view, pairs): return pairs[:: keys.SIGN]\n"
        )
        Path("signed.py").write_text(rule)
        sweep = "anchorsim.sweep('hall.json', set={'planner.ordering': 'signed'}, %s)"
        scripts = [
            "import anchorsim\n" + sweep % "output='file.db', plugins='signed.py'",
            rule + sweep % "output='script.db'",
        ]
        for script in scripts * 2:
            self.script(script)
        Path("shop/sign.py").write_text("SIGN = -1")
        for script in scripts:
            with self.assertRaisesRegex(AssertionError, "a module that it imports, has changed"):
                self.script(script)

    def test_a_plugin_gets_the_edited_version_of_a_module_that_it_imports(self):
        Path("loud.py").write_text(
            "import anchorsim, word\nprint(word.WORD)\n"
            "@anchorsim.rule('loud')\n"
            "class Loud(anchorsim.OrderingRule):\n"
            "    def order(self, view, pairs): return pairs\n"
        )
        printed = self.script(
            """
            for word in ("old", "newer"):
                with open("word.py", "w") as file:
                    file.write(f"WORD = {word!r}")
                anchorsim.run("hall.json", plugins="loud.py")
            """
        )
        self.assertEqual(printed.split(), ["old", "newer"])

    def test_bad_input_names_its_cause(self):
        for arguments, cause in [
            (dict(scenario="nowhere.yaml"), "nowhere.yaml: cannot be read"),
            (dict(scenario=5), "a path or a dict, not int"),
            (dict(scenario="a\0b"), "not the name of a file"),
            (dict(scenario={**HALL, "flet": {}}), '^<scenario>: .*did you mean "fleet"'),
            (dict(scenario={**HALL, "fleet": object()}), "cannot hold a value of type object"),
            (dict(scenario=HALL, set={"fleet.count": -1}), "^set fleet.count"),
            (dict(scenario=HALL, set={"seed": -1}), "seed"),
            (dict(scenario=HALL, set=["fleet.count=2"]), "must be a dict"),
            (dict(scenario=HALL, set={"planner.anchor": "nerest"}), 'did you mean "nearest"'),
            (dict(scenario=HALL, warmup=float("nan")), "1e9"),
            (dict(scenario=HALL, plugins="nowhere.py"), "no such plugin"),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(InputError, cause):
                anchorsim.run(**arguments)

    def test_warnings_are_pythons_and_point_at_the_caller(self):
        with self.assertWarnsRegex(InputWarning, "nothing to vary") as caught:
            anchorsim.run(HALL, set={"fleet.load_time": 0, "disturbances.handling": 0.1})
        self.assertEqual(caught.filename, __file__)
        with self.assertWarnsRegex(InputWarning, "ran flat"):
            anchorsim.run(MIXED, set={"fleet.battery.start": 0.001})

    def test_progress_is_told_up_to_the_end(self):
        told = []
        anchorsim.run(HALL, progress=lambda *state: told.append(state))
        self.assertEqual(told[-1], ("delivered", 12, 12))
        bar = self.python("-c", "import anchorsim; anchorsim.run('hall.json', progress=True)")
        self.assertIn("] 12/12", bar.stderr)

    def test_many_runs_keep_no_memory(self):
        class Heap(ctypes.Structure):  # As glibc's mallinfo2: the eighth is the bytes in use.
            _fields_ = [("counts", ctypes.c_size_t * 10)]

        heap = ctypes.CDLL(None).mallinfo2
        heap.restype = Heap

        def used_after(runs):
            for seed in range(runs):
                anchorsim.run(HALL, set={"seed": seed, "demands.generate.count": 1})
                with anchorsim.Simulation(HALL, set={"demands.generate.count": 1}) as twin:
                    twin.advance(1)
            gc.collect()
            return heap().counts[7], sys.getallocatedblocks()

        (bytes_before, objects_before), (bytes_after, objects_after) = map(used_after, (300, 300))
        self.assertLess(bytes_after - bytes_before, 300 * 32)
        self.assertLess(objects_after - objects_before, 300)


class Others(Case):
    def test_check_and_verify_give_the_programs_json(self):
        check = anchorsim.check(HALL, set={"fleet.count": 40})
        self.assertEqual(check, self.program("check", "hall.json", "--set=fleet.count=40"))
        self.assertFalse(check)
        self.assertTrue(check.table("problems")["message"])

        run = anchorsim.run(HALL, output="run.db")
        verdict = anchorsim.verify(run, buffer=1.5, slack=True)
        self.assertEqual(verdict, self.program("verify", "run.db", "--buffer=1.5", "--slack"))
        self.assertEqual(set(verdict.table("violations")["kind"]), {"separation"})
        self.program("export", "run.db", "--timetable=table.csv")
        self.assertTrue(anchorsim.verify("table.csv", scenario=HALL))
        with self.assertRaisesRegex(InputError, "^near_miss must be above 0"):
            anchorsim.verify(run, near_miss=-1)

    def test_verify_drives_a_timetable_late_as_the_program_does(self):
        site = {"layout": {"map": "..\n.."}, "fleet": {"count": 4, "buffer": 0.7, "speed": 1}}
        site["disturbances"] = {"events": [{"at": 0, "stop": "v1", "for": 30}]}
        Path("block.json").write_text(json.dumps(site))
        Path("ring.txt").write_text("0:(0,0),(1,0),(1,1),(0,1),\n1:(1,0),(1,1),(0,1),(0,0),\n")
        verdict = anchorsim.verify("ring.txt", scenario="block.json", replications=3)
        words = ["verify", "ring.txt", "--scenario=block.json", "--replications=3"]
        self.assertEqual(verdict, self.program(*words))
        late = verdict["lateness"]
        self.assertEqual((verdict.ok, late["replications"], late["worst"]), (True, 3, 30))
        self.assertFalse(anchorsim.verify("ring.txt", scenario=site, buffer=0.707))
        with self.assertRaisesRegex(InputError, "^replications needs a timetable and scenario"):
            anchorsim.verify("ring.txt", buffer=0.7, replications=3)

    def test_sweep_and_compare_give_the_programs_json(self):
        vary = {"fleet.count": range(2, 4), "planner.anchor": ["home", "nearest"]}
        study = anchorsim.sweep(HALL, vary=vary, replications=2, output="ours.db", jobs=1)
        words = ["--vary=fleet.count=2..3", "--vary=planner.anchor=home,nearest", "-o", "theirs.db"]
        theirs = self.program("sweep", "hall.json", *words, "--replications=2")
        self.assertEqual(timeless(study), timeless(theirs))
        self.assertEqual(anchorsim.compare("theirs.db"), self.program("compare", "theirs.db"))
        self.assertEqual(sorted(study.table()["fleet.count"]), [2, 2, 3, 3])
        runs = study.table("runs")
        self.assertEqual(runs["fleet.count"], runs["vehicles"])
        self.assertEqual(study.replay(3).metrics["makespan"], runs["makespan"][2])
        self.assertIn(
            "makespan", anchorsim.compare(study.replay(1), study.replay(5)).table()["metric"]
        )

    def test_a_sweep_finds_a_fleet_or_says_why_nothing_ran(self):
        study = anchorsim.sweep(HALL, target="service_time_mean <= 30", replications=2)
        self.assertGreater(study.table("sizing")["fleet"][0], 1)
        with self.assertRaisesRegex(InputError, "fleet.count"):
            anchorsim.sweep(HALL, vary={"fleet.count": [-1, -2]})

    def test_each_result_shows_its_report_in_a_notebook(self):
        run = anchorsim.run(HALL, report="run.html")
        self.assertEqual(run.html(), Path("run.html").read_text())
        study = anchorsim.sweep(HALL, replications=1)
        for result in (run, study, anchorsim.check(HALL), anchorsim.verify(run)):
            self.assertRegex(
                result._repr_html_(), '(?is)^<iframe srcdoc="&lt;!doctype[^<"]*" sandbox'
            )

    def test_pandas_takes_the_tables_and_gives_demands(self):
        if not has("pandas"):
            return
        import pandas

        orders = pandas.DataFrame({"pickup": "0_2", "dropoff": "8_2", "deadline": [None, 99]})
        count = orders["deadline"].count()  # One of NumPy's numbers.
        run = anchorsim.run({**HALL, "demands": {"list": orders}}, set={"fleet.count": count})
        demands = pandas.DataFrame(run.table("demands"))
        service = demands["delivered"] - demands["release"]
        self.assertAlmostEqual(service.mean(), run.metrics["service_time_mean"])
