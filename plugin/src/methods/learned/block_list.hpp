// The feature blocks, one on each line, and whether each is for a model of `one` layer, of `all`,
// or for `both`. A new one goes at the end, and its source defines NAME_settings() and
// NAME_block(). A saved model names its blocks, so older models go on without it.

LINKPLEX_BLOCK(triad, one)
LINKPLEX_BLOCK(path, one)
LINKPLEX_BLOCK(walk, both)
LINKPLEX_BLOCK(similar_node, one)
LINKPLEX_BLOCK(degree, one)
LINKPLEX_BLOCK(own_link, one)
LINKPLEX_BLOCK(peer, one)
LINKPLEX_BLOCK(column, one)
LINKPLEX_BLOCK(word, one)
LINKPLEX_BLOCK(topic, one)
LINKPLEX_BLOCK(lookalike, one)
LINKPLEX_BLOCK(activity, both)
LINKPLEX_BLOCK(history, both)
LINKPLEX_BLOCK(recent_path, both)
LINKPLEX_BLOCK(typed_path, both)
LINKPLEX_BLOCK(role, both)
LINKPLEX_BLOCK(trait, all)
LINKPLEX_BLOCK(latent_group, one)
LINKPLEX_BLOCK(response, one)
LINKPLEX_BLOCK(circle, one)
