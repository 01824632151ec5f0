from typing import Any

VERSION: str


class Network:
    def nodes(self) -> list[str]: ...
    def layers(self) -> list[str]: ...


def index_network(listener: object, source: list[bytes] | tuple[dict[str, Any], ...] | Network,
                  settings: dict[str, list[bytes]], /) -> Network: ...


def add_links(listener: object, network: Network, source: list[bytes] | tuple[dict[str, Any], ...],
              settings: dict[str, list[bytes]], /) -> Network: ...


def network_as_plain(listener: object, network: Network, /) -> dict[str, Any]: ...


def network_from_plain(listener: object, plain: dict[str, Any], /) -> Network: ...


def answer_command(listener: object, command: int, network: Network,
                   settings: dict[str, list[bytes]], pairs: dict[str, Any] | None,
                   scores: dict[str, dict[str, Any]], /) -> dict[str, Any]: ...


def option_names(listener: object, command: int, /) -> list[str]: ...


def find_roles(listener: object, part: dict[str, Any], settings: dict[str, list[bytes]],
               pairs: bool, /) -> list[str]: ...


def is_matrix(listener: object, part: dict[str, Any], /) -> bool: ...


def input_options(listener: object, /) -> dict[str, bool]: ...


def measure_scores(listener: object, positive: Any, negative: Any, zero_negatives: int,
                   /) -> dict[str, Any]: ...


def write_model_file(listener: object, text: str, path: list[bytes], /) -> None: ...


def factorize(arrays: list[Any], codes: Any, /) -> list[Any]: ...
