"""From a solved system to an embedding, and from an unsolvable one to a proof."""

__all__: list[str] = []
