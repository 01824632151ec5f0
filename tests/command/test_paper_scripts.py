"""The scripts of examples/paper run from end to end."""
import gzip
import importlib
import io
import os
import pickle
import struct
import sys
import tarfile
import zipfile
import zlib
from collections import defaultdict
from unittest import mock

from harness import DATA, SCRIPTS, CommandTest, needs_data, read_rows

with mock.patch.object(sys, "path", [str(SCRIPTS), *sys.path]):
    converters = importlib.import_module("converters")


@needs_data
class Scripts(CommandTest):
    def test_learned_keeps_its_lead_on_the_quickest_benchmark(self):
        self.assert_records_above({"aarhus": [0.93]})

    def test_accuracy_lists_every_testable_case(self):
        output = self.run_script("accuracy.py", DATA, "--seeds", "1", "--only", "vic", "laz")
        self.assertEqual([output.count(name) for name in ("laz 3", "vic 2")], [2, 1])

    def test_fetching_fills_a_folder_and_keeps_no_file_with_a_wrong_checksum(self):
        names = ("paper", "gatne", "formats", "taobao", "copenhagen")
        origins = [origin for origin in read_rows(SCRIPTS / "origins.csv")
                   if origin["file"].startswith(names)]
        mirrored = [self.write("mirror/{github_repository}/{commit}/{path}".format(**origin),
                               (DATA / origin["file"]).read_bytes()) for origin in origins]
        self.run_script("fetch_data.py", "good", "--source", "mirror", "--only", *names, "lazega")
        for origin, source in zip(origins, mirrored):
            self.assertEqual((self.folder / "good" / origin["file"]).read_bytes(),
                             source.read_bytes())
        for file in (DATA / "lazega").glob("cold_*/*"):
            self.assertEqual((self.folder / "good" / file.relative_to(DATA)).read_bytes(),
                             file.read_bytes(), file)

        mirrored[0].write_text("changed")
        self.assertIn("SHA-256",
                      self.run_script("fetch_data.py", "bad", "--source", "mirror", status=1))
        self.assertFalse((self.folder / "bad").exists())


def packed(code, numbers):
    return struct.pack(f"<{len(numbers)}{code}", *numbers)


def dgl_file(*graphs):
    arrays = [array for sources, targets in graphs
              for array in [[0, 1], [0], [0]] * 2 + [sources, targets, []]]
    return bytes(64) + b"".join(
        struct.pack("<Q24xqq", 0xDD5E40F096B4A13F, len(array), 8 * len(array))
        + packed("q", array) + b"other" for array in arrays)


def matlab_file(**matrices):
    def element(kind, contents):
        if len(contents) <= 4:
            return struct.pack("<HH4s", kind, len(contents), contents)
        return struct.pack("<II", kind, len(contents)) + contents + bytes(-len(contents) % 8)

    parts = [zlib.compress(element(14, element(6, bytes(8)) + element(5, bytes(8))
                                   + element(1, name.encode()) + element(4, packed("H", cells))))
             for name, cells in matrices.items()]
    return bytes(128) + b"".join(struct.pack("<II", 15, len(part)) + part for part in parts)


def pickled_matrix(starts, columns):
    def string(contents):
        return b"U" + bytes([len(contents)]) + contents

    def array(numbers):
        return (b"cnumpy.core.multiarray\n_reconstruct\n)R" + string(packed("i", numbers))
                + pickle.TUPLE1 + pickle.BUILD)

    return (b"cscipy.sparse.csr\ncsr_matrix\n)" + pickle.NEWOBJ + b"}(" + string(b"indptr")
            + array(starts) + string(b"indices") + array(columns) + b"ub.")


class Converters(CommandTest):
    def assert_converts(self, name, sources, expected):
        for file, contents in sources.items():
            self.write(f"source/{file}", contents)
        converters.CONVERTERS[name](self.folder / "source", self.folder)
        for file, text in expected.items():
            with (gzip.open if file.endswith(".gz") else open)(self.folder / file, "rb") as made:
                self.assertEqual(made.read().decode(), text, file)

    def test_mllink_counts_a_layer_without_test_pairs(self):
        self.assert_converts(
            "mllink",
            {"net/g_train_pos_3.bin": dgl_file(([0, 1], [1, 2]), ([4], [5])),
             "net/g_test_pos_3.bin": dgl_file(([], []), ([0], [4])),
             "net/g_test_neg_3.bin": dgl_file(([], []), ([1], [5]))},
            {"net/fold3/train.tsv": "1\t0\t1\n1\t1\t2\n2\t4\t5\n",
             "net/fold3/test.tsv": "2\t0\t4\t1\n2\t1\t5\t0\n"})

    def test_seal_reads_matrices_by_columns(self):
        matrices = matlab_file(train_pos=[1, 2, 3, 4, 5, 600], test_pos=[1, 2], test_neg=[3, 4])
        self.assert_converts("seal", {"Net_split_2.mat": matrices},
                             {"Net/split2/train.tsv": "1\t4\n2\t5\n3\t600\n",
                              "Net/split2/test.tsv": "1\t2\t1\n3\t4\t0\n"})

    def test_gowalla_numbers_items_from_zero(self):
        matrix = io.BytesIO()
        with zipfile.ZipFile(matrix, "w") as archive:
            for name, numbers in ("indptr", [0, 2, 3, 4, 6]), ("indices", [3, 2, 3, 0, 0, 1]):
                archive.writestr(f"{name}.npy", b"\x93NUMPY\1\0\2\0{}" + packed("i", numbers))
        self.assert_converts("gowalla",
                             {"s_adj_mat.npz": matrix.getvalue(), "test.txt": "0 2\n1 0 2\n"},
                             {"train.csv.gz": "user,item\n0,0\n0,1\n1,1\n",
                              "test.csv.gz": "user,item\n0,2\n1,0\n1,2\n"})

    def test_only_the_facts_leave_an_archive(self):
        facts = {name: f"a\t{name}\tb\n" for name in ("train.txt", "valid.txt", "test.txt")}
        contents = io.BytesIO()
        with tarfile.open(fileobj=contents, mode="w:gz") as archive:
            for name, text in {**facts, "other.txt": ""}.items():
                archive.add(self.write(f"loose/{name}", text), name)
        self.assert_converts("umls", {"facts.tar.gz": contents.getvalue()}, facts)
        self.assertFalse((self.folder / "other.txt").exists())

    def test_cora_orders_its_papers_and_draws_only_non_links(self):
        graph = defaultdict(list, {0: [1, 1], 1: [0, 2], 2: [1]})
        sources = {"ind.cora.allx": pickled_matrix([0, 2], [5, 7]),
                   "ind.cora.tx": pickled_matrix([0, 1, 2], [8, 9]),
                   "ind.cora.test.index": "2\n1\n", "ind.cora.graph": pickle.dumps(graph, 2),
                   "train_pos.txt": "0\t1\n", "valid_pos.txt": "", "valid_neg.txt": "",
                   "test_pos.txt": "1\t2\n", "test_neg.txt": "2\t0\n"}
        with mock.patch.object(converters, "cold_splits", return_value={"cold_0": {0}}):
            self.assert_converts("cora", sources, {
                "words.csv.gz": "node,feature,value\n0,w5,1\n0,w7,1\n1,w9,1\n2,w8,1\n",
                "fixed/train.txt": "0 1\n", "fixed/test.txt": "1 2 1\n2 0 0\n",
                "cold_0/train.txt": "1 2\n", "cold_0/test.txt": "0 1 1\n0 2 0\n"})

    def test_a_pickle_cannot_call_a_function(self):
        class Call:
            def __reduce__(call):
                return os.mkdir, (str(self.folder / "called"),)

        with self.assertRaisesRegex(pickle.UnpicklingError, "mkdir is not allowed"):
            converters.unpickled(self.write("pickle", pickle.dumps(Call())))
        self.assertFalse((self.folder / "called").exists())

    def test_icews14_joins_its_parts_and_quotes_names(self):
        self.assert_converts(
            "icews14",
            {"train.txt": "0\t5\t1\t1\n", "valid.txt": "1\t5\t0\t2\n", "test.txt": "0\t5\t1\t3\n",
             "entity2id.txt": "\xc1\t0\nB\t1\n", "relation2id.txt": "Meet,_talk\t5\n"},
            {"links.csv.gz": "source,target,layer,time\n0,1,5,1\n1,0,5,2\n0,1,5,3\n",
             "nodes.csv.gz": "id,name\n0,\xc1\n1,B\n",
             "layers.csv.gz": 'id,name\n5,"Meet,_talk"\n'})

    def test_uci_keeps_the_ends_and_the_time(self):
        self.assert_converts("uci", {"ml_uci.csv": ",u,i,ts,label,idx\n0,3,4,70,0,1\n"},
                             {"links.csv.gz": "source,target,layer,time\n3,4,message,70\n"})
