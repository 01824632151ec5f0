"""The scripts of examples/paper run from end to end."""
from harness import DATA, SCRIPTS, CommandTest, needs_data, read_rows


@needs_data
class Scripts(CommandTest):
    def test_learned_keeps_its_lead_on_the_quick_benchmarks(self):
        floors = {"aarhus": 0.93, "lazega": 0.90, "twitter": 0.98, "amazon": 0.993, "umls": 0.97,
                  "power": 0.94, "directed": 0.94}
        lines = self.run_script("records.py", DATA, "--only", *floors).strip().splitlines()[4:]
        figures = {line.split()[1]: float(line.split("|")[3].split(",")[0]) for line in lines}
        for name, floor in floors.items():
            self.assertGreater(figures[name], floor, name)

    def test_accuracy_lists_every_testable_case(self):
        output = self.run_script("accuracy.py", DATA, "--seeds", "1", "--only", "vic", "laz")
        self.assertEqual([output.count(name) for name in ("laz 3", "vic 2")], [2, 1])

    def test_fetching_fills_a_folder_and_keeps_no_file_with_a_wrong_checksum(self):
        origins = read_rows(SCRIPTS / "origins.csv")
        mirrored = [self.write("mirror/{github_repository}/{commit}/{path}".format(**origin),
                               (DATA / origin["file"]).read_bytes()) for origin in origins]
        self.run_script("fetch_data.py", "good", "--source", "mirror")
        for origin, source in zip(origins, mirrored):
            self.assertEqual((self.folder / "good" / origin["file"]).read_bytes(),
                             source.read_bytes())

        mirrored[0].write_text("changed")
        self.assertIn("SHA-256",
                      self.run_script("fetch_data.py", "bad", "--source", "mirror", status=1))
        self.assertFalse((self.folder / "bad").exists())
