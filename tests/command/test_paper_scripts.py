"""The scripts of examples/paper run from end to end."""
from harness import DATA, SCRIPTS, CommandTest, needs_data, read_rows


@needs_data
class Scripts(CommandTest):
    def test_learned_keeps_its_lead_on_the_quick_benchmarks(self):
        self.assert_records_above({"aarhus": 0.93, "umls": 0.97, "power": 0.94})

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
