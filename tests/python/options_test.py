"""The same refusal, as the command line spells it and as Python does."""

import pickle
import subprocess
from pathlib import Path

import anchorsim
from anchorsim import InputError, InputWarning
from case import BUILD, HALL, MIXED, Case, timeless


class Spelling(Case):
    def refusal(self, call, *values, **arguments):
        with self.assertRaises(InputError) as caught:
            call(*values, **arguments)
        return caught.exception

    def test_each_front_end_spells_the_option_in_its_own_way(self):
        anchorsim.run(HALL, output="run.db")
        anchorsim.sweep(HALL, replications=1, output="study.db", progress=False)
        sweep = "sweep hall.json -o new.db"
        for words, arguments, option, flag, argument in [
            ("run hall.json -o run.db", dict(output="run.db"), "force", "--force", "force=True"),
            ("run hall.json --set seed=x", dict(set={"seed": "x"}), "set", "--set", "set"),
            ("run study.db", {}, "replay", "--replay N", "replay=N"),
            ("check hall.json --buffer -1", dict(buffer=-1), "buffer", "--buffer", "buffer"),
            (
                "verify run.db --near-miss 0.1",
                dict(near_miss=0.1),
                "near_miss",
                "--near-miss",
                "near_miss",
            ),
            (f"{sweep} --jobs 0", dict(jobs=0), "jobs", "--jobs", "jobs"),
            (f"{sweep} --vary seed=x", dict(vary={"seed": ["x"]}), "vary", "--vary", "vary"),
            ("compare run.db run.db --by x", dict(b="run.db", by="x"), "by", "--by", "by"),
        ]:
            with self.subTest(words):
                command, file = words.split()[:2]
                program = [BUILD / "bin/anchorsim", *words.split()]
                printed = subprocess.run(program, capture_output=True, text=True).stderr
                error = self.refusal(getattr(anchorsim, command), file, **arguments)
                self.assertIn(flag, printed)
                self.assertEqual(f"error: {error}\n", printed.replace(flag, argument))
                self.assertEqual(error.option, option)

    def test_advice_is_given_as_a_script_would_write_it(self):
        error = self.refusal(anchorsim.sweep, MIXED, vary={"fleet.count": [1, 2]})
        self.assertIn('as in vary={"fleet.classes.cart.count": "2..6"}, or give target', str(error))
        error = self.refusal(anchorsim.sweep, HALL, slurm=True, sbatch="short")
        self.assertEqual(str(error), 'sbatch takes a long option, as in sbatch=["--mem=4G"]')

    def test_a_warning_names_the_argument_too(self):
        with self.assertWarnsRegex(InputWarning, "^fleet.speed=-1: vary fleet.speed: "):
            anchorsim.sweep(HALL, vary={"fleet.speed": [1, -1]}, replications=1)

    def test_a_file_whose_name_looks_like_a_flag_keeps_it(self):
        error = self.refusal(anchorsim.run, "--force")
        self.assertRegex(str(error), "^--force: cannot be read")
        self.assertIsNone(error.option)
        Path("hall.json").rename("--force")
        self.assertTrue(anchorsim.check("--force"))

    def test_a_value_of_the_wrong_kind_is_refused_by_its_name(self):
        run = anchorsim.run(HALL)
        for call, first, name, value in [
            (anchorsim.sweep, HALL, "replications", 2.5),
            (anchorsim.sweep, HALL, "jobs", -1),
            (anchorsim.sweep, HALL, "timeout", float("nan")),
            (anchorsim.check, HALL, "buffer", "wide"),
            (anchorsim.check, HALL, "report", 5),
            (anchorsim.verify, run, "buffer", float("inf")),
        ]:
            with self.subTest(name):
                error = self.refusal(call, first, **{name: value})
                self.assertRegex(str(error), f"^{name} must be")
                self.assertEqual(pickle.loads(pickle.dumps(error)).option, name)

    def test_an_unknown_rule_is_told_of_the_argument_that_loads_plugins(self):
        error = self.refusal(anchorsim.run, HALL, set={"planner.assignment": "mine"})
        self.assertRegex(str(error), r"your own needs @anchorsim.rule, or plugins=\[FILE\]")

    def test_run_replays_a_stored_study_with_its_warm_up(self):
        study = anchorsim.sweep(HALL, replications=2, warmup=20, output="s.db", progress=False)
        run = anchorsim.run("s.db", replay=2)
        self.assertEqual(timeless(run.metrics), timeless(self.program("run", "s.db", "--replay=2")))
        self.assertEqual(run.html(), study.replay(2).html())
