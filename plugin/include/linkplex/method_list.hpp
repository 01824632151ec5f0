// The methods, one on each line. A new one goes at the end, and its source defines NAME_method().
// This file is included wherever a list is needed, so it has no guard.

LINKPLEX_METHOD(maa)      ///< Multiplex Adamic-Adar
LINKPLEX_METHOD(aa)       ///< Adamic-Adar
LINKPLEX_METHOD(cn)       ///< common neighbours
LINKPLEX_METHOD(jc)       ///< Jaccard
LINKPLEX_METHOD(pa)       ///< preferential attachment
LINKPLEX_METHOD(katz)     ///< Katz
LINKPLEX_METHOD(mkatz)    ///< multiplex Katz
LINKPLEX_METHOD(learned)  ///< logistic regression on multiplex features; scores are log-odds
LINKPLEX_METHOD(ra)       ///< resource allocation
LINKPLEX_METHOD(recent)   ///< the pair's latest event, with Options::recurring
LINKPLEX_METHOD(frequent) ///< the pair's number of events, with Options::recurring
LINKPLEX_METHOD(degrees)  ///< learned, with the degrees alone
