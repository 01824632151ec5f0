// The feature blocks, one on each line. A new one goes at the end, and its source defines
// NAME_settings() and NAME_block(). A saved model names its blocks, so older models go on without
// it.

LINKPLEX_BLOCK(triad)
LINKPLEX_BLOCK(path)
LINKPLEX_BLOCK(walk)
LINKPLEX_BLOCK(similar_node)
LINKPLEX_BLOCK(degree)
LINKPLEX_BLOCK(own_link)
LINKPLEX_BLOCK(peer)
LINKPLEX_BLOCK(column)
LINKPLEX_BLOCK(word)
LINKPLEX_BLOCK(topic)
LINKPLEX_BLOCK(lookalike)
LINKPLEX_BLOCK(activity)
LINKPLEX_BLOCK(history)
LINKPLEX_BLOCK(recent_path)
