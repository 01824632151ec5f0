"""MAA by other libraries, each in its best form. Nothing here uses linkplex's code or results."""
import ctypes
import ctypes.util
import os
import time
from concurrent.futures import ThreadPoolExecutor

import networkit
import networkx
import numpy
from scipy import sparse
from sklearn.metrics import roc_auc_score

CORES = len(os.sched_getaffinity(0))


def read_layers(path):
    """Simple symmetric matrices, indexed by the file's ids."""
    layer, u, v = numpy.loadtxt(path, dtype=numpy.int32, usecols=(0, 1, 2), unpack=True)
    size = max(u.max(), v.max()) + 1
    layers = []
    for number in numpy.unique(layer):
        kept = (layer == number) & (u != v)
        half = sparse.csr_matrix((numpy.ones(kept.sum()), (u[kept], v[kept])), (size, size))
        layers.append((half + half.T).sign())
    return layers


def scaled(layer, discount):
    """Column w divided by sqrt(K g(degree of w))."""
    degrees = numpy.diff(layer.indptr)
    factors = (degrees[degrees > 0].mean() * discount(numpy.maximum(degrees, 1))) ** -0.5
    return layer @ sparse.diags(factors)


def floor_rule(degrees):
    return numpy.log(numpy.maximum(degrees, 2))


class Product:
    """B B' for equal weights. Only the multiplication is timed, not selecting the best."""

    def __init__(self, layers):
        self.target = layers[0]
        self.left = sum(scaled(layer, floor_rule) for layer in layers).tocsr() / len(layers)
        self.right = self.left.T.tocsr()
        self.paths = (numpy.diff(self.right.indptr).astype(float) ** 2).sum()

    def blocks(self, paths_per_block, share=1):
        count = CORES * int(share * self.paths / paths_per_block / CORES + 1)
        bounds = numpy.linspace(0, share * self.left.shape[0], count + 1).astype(int)
        return [(first, self.left[first:end]) for first, end in zip(bounds, bounds[1:])]

    def at_best(self, multiply, least):
        """The seconds taken, and the missing links that score at least `least`.

        The size of the row blocks is the one that is fastest on a part of the rows.
        """
        share = min(1, 6e7 / self.paths)
        size = min((5e5, 2e6, 8e6), key=lambda n: multiply(self.blocks(n, share), least)[0])
        seconds, found = multiply(self.blocks(size), least)
        u, v, scores = (numpy.concatenate(part) for part in zip(*found))
        kept = (u < v) & (self.target[u, v].A1 == 0)
        return seconds, dict(zip(zip(u[kept].tolist(), v[kept].tolist()), scores[kept]))

    def by_scipy(self, all_blocks, least):
        seconds, found = 0, []
        with ThreadPoolExecutor(CORES) as pool:
            for i in range(0, len(all_blocks), CORES):
                blocks = all_blocks[i:i + CORES]
                start = time.perf_counter()
                products = list(pool.map(lambda block: block[1] @ self.right, blocks))
                seconds += time.perf_counter() - start
                for (first, _), product in zip(blocks, products):
                    at = numpy.flatnonzero(product.data >= least)
                    rows = numpy.searchsorted(product.indptr, at, "right") - 1
                    found.append((first + rows, product.indices[at], product.data[at]))
        return seconds, found

    def by_graphblas(self, blocks, least):
        library = GraphBlas()
        right = library.matrix(self.right)
        seconds, found = 0, []
        for first, block in blocks:
            left = library.matrix(block)
            product = library.empty(block.shape)
            start = time.perf_counter()
            # Rows may stay unsorted, so the sort that GrB_wait would add is not charged.
            library.call("GrB_mxm", product, None, None,
                         library.constant("GrB_PLUS_TIMES_SEMIRING_FP64"), left, right, None)
            seconds += time.perf_counter() - start
            rows, columns, scores = library.entries_from(product, least)
            found.append((first + rows, columns, scores))
            library.free(left, product)
        library.free(right)
        return seconds, found


class GraphBlas:
    def __init__(self):
        self.library = ctypes.CDLL(ctypes.util.find_library("graphblas"))
        self.library.GrB_init(0)  # Fails harmlessly after the first time.

    def call(self, name, *arguments):
        converted = (argument.ctypes if isinstance(argument, numpy.ndarray) else argument
                     for argument in arguments)
        if (code := getattr(self.library, name)(*converted)) != 0:
            raise RuntimeError(f"{name} returned {code}")

    def constant(self, name):
        return ctypes.c_void_p.in_dll(self.library, name)

    def empty(self, shape):
        handle = ctypes.c_void_p()
        self.call("GrB_Matrix_new", ctypes.byref(handle), self.constant("GrB_FP64"),
                  *map(ctypes.c_uint64, shape))
        return handle

    def matrix(self, source):
        handle, entries = self.empty(source.shape), source.tocoo()
        self.call("GrB_Matrix_build_FP64", handle, entries.row.astype(numpy.uint64),
                  entries.col.astype(numpy.uint64), entries.data, ctypes.c_uint64(entries.nnz),
                  self.constant("GrB_PLUS_FP64"))
        return handle

    def entries_from(self, handle, least):
        self.call("GrB_Matrix_select_FP64", handle, None, None, self.constant("GrB_VALUEGE_FP64"),
                  handle, ctypes.c_double(least), None)
        count = ctypes.c_uint64()
        self.call("GrB_Matrix_nvals", ctypes.byref(count), handle)
        parts = [numpy.empty(count.value, kind) for kind in (numpy.int64, numpy.int64, float)]
        self.call("GrB_Matrix_extractTuples_FP64", *parts, ctypes.byref(count), handle)
        return parts

    def free(self, *handles):
        for handle in handles:
            self.call("GrB_Matrix_free", ctypes.byref(handle))


def adamic_adar_by_networkx(layer, least):
    """Over the mean degree, and only for pairs with a shared neighbour, which are given to it."""
    graph = networkx.from_scipy_sparse_array(layer)
    near = sparse.triu(layer @ layer, 1)
    pairs = [pair for pair in zip(near.row.tolist(), near.col.tolist())
             if not graph.has_edge(*pair)]
    start = time.perf_counter()
    scores = list(networkx.adamic_adar_index(graph, pairs))
    seconds = time.perf_counter() - start
    density = layer.nnz / numpy.count_nonzero(numpy.diff(layer.indptr))
    return seconds, {(u, v): score / density for u, v, score in scores if score / density >= least}


def adamic_adar_by_networkit(layer, least):
    """As for networkx, on all cores. The time includes passing the pairs and scores."""
    networkit.setNumberOfThreads(CORES)
    links = sparse.triu(layer, 1).tocoo()
    graph = networkit.GraphFromCoo((links.row.astype(numpy.uint64), links.col.astype(numpy.uint64)),
                                   n=layer.shape[0])
    near = sparse.triu((layer @ layer).sign() > layer, 1)
    pairs = list(zip(near.row.tolist(), near.col.tolist()))
    start = time.perf_counter()
    scores = networkit.linkprediction.AdamicAdarIndex(graph).runOn(pairs)
    seconds = time.perf_counter() - start
    density = layer.nnz / numpy.count_nonzero(numpy.diff(layer.indptr))
    return seconds, {pair: score / density for pair, score in scores if score / density >= least}


def weight_scan(layers, target, hidden, grid, merge_zeros):
    """The seconds for the AUC of each weight vector under the shift rule, and those AUCs.

    The triad terms are found beforehand. With `merge_zeros`, the negatives without a triad count as
    one weighted row.
    """
    size = layers[0].shape[0]
    is_hidden = sparse.csr_matrix((numpy.ones(len(hidden)), tuple(zip(*hidden))), (size, size))
    is_hidden += is_hidden.T
    training = [layer - is_hidden if i == target else layer for i, layer in enumerate(layers)]
    within = [scaled(layer, floor_rule) for layer in training]
    across = [scaled(layer, numpy.log1p) for layer in training]
    u, v = numpy.triu_indices(size, 1)
    active = numpy.diff(sum(layers).indptr) > 0
    kept = (training[target].toarray()[u, v] == 0) & active[u] & active[v]
    u, v = u[kept], v[kept]
    terms = numpy.array([(within[a] @ within[a].T if a == b else across[a] @ across[b].T)
                         .toarray()[u, v] for a in range(3) for b in range(3)]).T
    labels = is_hidden.toarray()[u, v]
    listed = terms.any(axis=1) | (labels == 1) | (not merge_zeros)
    terms = numpy.vstack([terms[listed], numpy.zeros(9)])
    labels = numpy.append(labels[listed], 0)
    weights = numpy.append(numpy.ones(listed.sum()), (~listed).sum())

    def auc(eta):
        return roc_auc_score(labels, (terms @ numpy.outer(eta, eta).ravel()).round(13),
                             sample_weight=weights)

    start = time.perf_counter()
    with ThreadPoolExecutor(CORES) as pool:
        aucs = list(pool.map(auc, grid))
    return time.perf_counter() - start, aucs
