"""Ctrl-C, threads, and calls at the wrong time. None of them may end the interpreter."""

import concurrent.futures
import os
import pickle
import signal
import threading

import anchorsim
from anchorsim import RuleError, Simulation, UsageError
from case import HALL, Case, timeless
from rules_test import define

ENDLESS = {"demands.generate.count": 100_000}


def on_thread(work):
    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        return pool.submit(work).result()


class Misuse(Case):
    def setUp(self):
        super().setUp()
        self.expected = timeless(anchorsim.run(HALL).metrics)

    def tearDown(self):
        self.assertEqual(timeless(anchorsim.run(HALL).metrics), self.expected)

    def interrupt_once_under_way(self):
        """Gives a `progress`. The signal comes from a thread, which needs the GIL to send it."""
        begun = threading.Event()
        thread = threading.Thread(
            target=lambda: begun.wait() and os.kill(os.getpid(), signal.SIGINT)
        )
        thread.start()
        self.addCleanup(thread.join)
        self.addCleanup(signal.signal, signal.SIGINT, signal.getsignal(signal.SIGINT))
        signal.signal(signal.SIGINT, signal.default_int_handler)
        return lambda *_: begun.set()

    def test_ctrl_c_ends_a_run_and_leaves_no_file(self):
        with self.assertRaises(KeyboardInterrupt):
            progress = self.interrupt_once_under_way()
            anchorsim.run(HALL, set=ENDLESS, output="run.db", progress=progress)
        self.assertEqual(os.listdir(), ["hall.json"])

    def test_ctrl_c_ends_a_step(self):
        twin = Simulation(HALL, set=ENDLESS, progress=self.interrupt_once_under_way())
        with self.assertRaises(KeyboardInterrupt):
            twin.advance(1e8)
        with self.assertRaisesRegex(UsageError, "is over"):
            twin.advance(1e8)

    def test_ctrl_c_ends_a_sweep_and_its_workers(self):
        with self.assertRaises(KeyboardInterrupt):
            progress = self.interrupt_once_under_way()
            anchorsim.sweep(HALL, replications=50_000, jobs=1, progress=progress)
        self.assertRaises(ChildProcessError, os.wait)

    def test_ctrl_c_ends_a_rule_that_never_returns(self):
        def spin(view, begin=self.interrupt_once_under_way()):
            while True:
                begin()

        with self.assertRaises(KeyboardInterrupt):
            anchorsim.run(HALL, set=define("spin", spin))

    def test_only_one_simulation_is_open_at_a_time(self):
        twin = Simulation(HALL)
        twin.advance(20)
        for call in (Simulation, anchorsim.run, anchorsim.sweep):
            with self.assertRaisesRegex(UsageError, "still open"):
                call(HALL)
        self.assertTrue(anchorsim.check(HALL))
        self.assertEqual(timeless(twin.finish().metrics), self.expected)

    def test_one_that_is_dropped_on_any_thread_makes_room(self):
        held = [Simulation(HALL)]
        held[0].advance(20)
        on_thread(held.clear)

    def test_a_finished_simulation_and_a_stale_view_are_refused(self):
        with Simulation(HALL) as twin:
            view = twin.view()
            twin.advance(20)
            self.assertRaisesRegex(UsageError, "earlier call", view.waiting)
            self.assertRaisesRegex(UsageError, "manual", twin.assign, 0, 0)
            view = twin.view()
            twin.finish()
            self.assertRaisesRegex(UsageError, "earlier call", view.now)
        for call in (twin.finish, twin.view, twin.step, lambda: twin.release("0_2", "8_2")):
            self.assertRaisesRegex(UsageError, "is over", call)

    def test_a_view_cannot_be_made_or_copied(self):
        self.assertRaises(TypeError, anchorsim.View.__new__, anchorsim.View)
        with Simulation(HALL) as twin:
            self.assertRaises(TypeError, pickle.dumps, twin.view(), 0)

    def test_another_thread_may_read_results_but_not_simulate(self):
        run = anchorsim.run(HALL)
        self.assertTrue(on_thread(lambda: anchorsim.verify(run) and run.table("nodes")))
        self.assertRaisesRegex(UsageError, "thread", on_thread, lambda: anchorsim.run(HALL))
        with Simulation(HALL) as twin:
            for call in (twin.step, twin.close):
                self.assertRaisesRegex(UsageError, "thread", on_thread, call)

    def test_a_rule_cannot_simulate_or_touch_its_own_simulation(self):
        for call in (lambda: anchorsim.run(HALL), lambda: twin.step(), lambda: twin.close()):
            twin = Simulation(HALL, set=define("again", lambda view: call()))
            with self.assertRaises(RuleError) as caught:
                twin.advance(0)
            self.assertIsInstance(caught.exception.__cause__, UsageError)


class Endings(Case):
    def test_python_ends_well_with_a_simulation_open(self):
        self.script(
            "twin = anchorsim.Simulation('hall.json'); twin.advance(20); view = twin.view()"
        )

    def test_python_ends_well_with_a_run_under_way_on_a_daemon_thread(self):
        self.script(
            f"""
            from threading import Event, Thread
            begun = Event()
            given = dict(set={ENDLESS}, progress=lambda *_: begun.set())
            Thread(target=lambda: anchorsim.run("hall.json", **given), daemon=True).start()
            begun.wait()
            """
        )

    def test_a_thread_that_takes_the_place_of_the_first_to_simulate_is_refused(self):
        printed = self.script(
            """
            import threading
            def attempt():
                try:
                    print(anchorsim.run("hall.json").ok)
                except anchorsim.UsageError:
                    print("refused")
            for _ in range(2):
                thread = threading.Thread(target=attempt)
                thread.start()
                thread.join()
            """
        )
        self.assertEqual(printed, "True\nrefused\n")

    def test_simgrid_leaves_the_signals_and_the_names_of_mpi_alone(self):
        printed = self.script(
            """
            import ctypes, signal
            signal.signal(signal.SIGINT, lambda *_: print("heard"))
            anchorsim.run("hall.json")
            signal.raise_signal(signal.SIGINT)
            print(hasattr(ctypes.CDLL(None), "MPI_Init"))
            """
        )
        self.assertEqual(printed, "heard\nFalse\n")
