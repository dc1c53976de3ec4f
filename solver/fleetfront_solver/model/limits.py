"""The largest day that is accepted."""

MAX_PLACES = 10_000
MAX_ORDERS = 20_000
MAX_VEHICLES = 2_000  # after `count` is expanded
MAX_NESTING = 32  # levels of JSON; a day file needs six
MAX_ID_LENGTH = 200
MAX_UNITS = 16  # named load units in one day
MAX_TRAFFIC_PERIODS = 2_016  # five-minute steps over a week
MAX_MINUTES = 1e7  # any time, duration or leg; a Unix timestamp is far above it
MAX_AMOUNT = 1e15  # sizes and money: whole numbers up to here are exact in a float
