"""The building under the lanes, in each kind of report that has a map."""

import json
import struct
import zlib

from report_case import ReportCase, site

RACK, WALL = 0xE0DACF, 0x6F6A61


def png(rows):
    """A picture from rows of (red, green, blue)."""

    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    head = struct.pack(">IIBBBBB", len(rows[0]), len(rows), 8, 2, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + b"".join(map(bytes, row)) for row in rows))
    return (
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", head) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")
    )


class Building(ReportCase):
    def write_site(self, **keys):
        scenario = json.loads(site())
        scenario["layout"] |= keys
        (self.folder / "site.yaml").write_text(json.dumps(scenario))

    def ground_at(self, x, y):
        red, green, blue, _ = self.rgba_at(".ground", x, y)
        return red << 16 | green << 8 | blue

    def test_each_level_has_its_own_walls_in_every_report(self):
        self.write_site(
            walls=[
                dict(points=[[2, 1], [4, 1], [4, 3], [2, 3]], solid=True, level="Ground"),
                dict(points=[[16, -1], [16, 5]], level="Upper"),
            ]
        )
        (self.folder / "table.csv").write_text("vehicle,time,node\nv1,0,P1\nv1,10,P1\n")
        for command in (
            ("check", "site.yaml"),
            ("verify", "table.csv", "--scenario", "site.yaml"),
            ("run", "site.yaml"),
        ):
            with self.subTest(command[0]):
                self.show(*command, "--force")
                self.assertEqual({RACK, WALL} & set(self.colours_in(".ground")), {RACK})
                self.browser.press("l")
                self.assertEqual({RACK, WALL} & set(self.colours_in(".ground")), {WALL})
        self.assertEqual(self.ground_at(16, 2), WALL)
        self.browser.press("l")
        self.assertEqual(self.ground_at(3, 2), RACK)

    def test_a_grids_blocked_cells_are_drawn(self):
        rows = "type octile\nheight 3\nwidth 5\nmap\n.....\n.@@..\n.....\n"
        (self.folder / "grid.map").write_text(rows)
        scenario = dict(layout=dict(file="grid.map"), fleet=dict(count=1, buffer=0.7))
        (self.folder / "site.yaml").write_text(json.dumps(scenario | dict(demands=dict(list=[]))))
        self.show("run", "site.yaml")
        self.assertEqual([self.ground_at(x, 1) for x in (1, 2)], [RACK, RACK])
        self.assertNotEqual(self.ground_at(3.3, 1.3), RACK)

    def test_a_floor_plan_lies_upright_on_its_own_level(self):
        red, blue = (255, 0, 0), (0, 0, 255)
        (self.folder / "plan.png").write_bytes(png([[red] * 16] * 8 + [[blue] * 16] * 8))
        self.write_site(image=dict(file="plan.png", origin=[1, 0], width=4, level="Ground"))
        self.anchorsim("run", "site.yaml", "-o", "run.db")
        (self.folder / "plan.png").unlink()
        self.anchorsim("report", "run.db", "-o", self.page)
        self.browser.open(self.page)
        self.assertEqual([self.ground_at(3, y) for y in (3, 1)], [0xFF0000, 0x0000FF])
        self.assertEqual(self.rgba_at(".ground", 5.3, 2)[3], 0)
        self.browser.press("l")
        self.assertEqual(self.rgba_at(".ground", 3, 3)[3], 0)

    def test_a_damaged_floor_plan_is_left_out_with_a_note(self):
        whole = png([[(0, 0, 0)] * 16] * 16)
        (self.folder / "plan.png").write_bytes(whole[:33] + whole[-12:])
        self.write_site(image=dict(file="plan.png", width=4, level="Ground"))
        self.show("check", "site.yaml")
        self.assertEqual(self.headline(), "The guarantee holds")
        self.assertIn("A floor plan is left out", self.browser.texts(".notes li")[-1])
