"""The HTTP API. Handlers check and delegate: queries live in the services and the store."""
