"""A slow and simple second opinion on the engine. It shares no code with the solver."""
