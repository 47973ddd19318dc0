"""A real client. Neovim is set up by the very lines that the manual gives."""

import json
import os
import re
import subprocess

from support import BUILD, SOURCE, ServerTest


class Neovim(ServerTest):
    def run_neovim(self, name, text):
        manual = (SOURCE / "docs/editors.md").read_text()
        set_up = re.search(r"(?s)```lua\n(.*?)```", manual)[1]
        tables = str(BUILD / "tables")
        init = self.write("init.lua", set_up.replace("/usr/share/llk/tables", tables))
        homes = {f"XDG_{kind}_HOME": str(self.folder) for kind in ["CACHE", "CONFIG", "DATA", "STATE"]}
        environment = {**os.environ, **homes, "PATH": f"{BUILD / 'bin'}:{os.environ['PATH']}"}
        script = f"lua dofile([[{SOURCE / 'tests/lsp/drive_neovim.lua'}]])"
        command = ["nvim", "--headless", "-n", "-i", "NONE", "-u", init, self.write(name, text), "-c", script]
        ran = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120, input="")
        self.assertEqual(ran.returncode, 0, ran.stderr)
        return json.loads(ran.stdout)

    def test_diagnostics_a_quick_fix_and_completion(self):
        seen = self.run_neovim("a.lua", "local total = 1\r\nprint('😀') if total = 2 then end\r\n")
        self.assertEqual(seen["marked"], ["="])
        self.assertEqual(seen["titles"], ["replace it with '=='"])
        self.assertEqual(seen["lines"][1], "print('😀') if total == 2 then end")
        self.assertEqual(seen["completions"], ["total", "true"])

    def test_a_grammar(self):
        seen = self.run_neovim("g.y", "%%\ns: term ) ;\nterm: 'x' lost ;\n")
        self.assertEqual(seen["marked"], [")", "lost"])
