"""PySpark: the engine runs in the session's own JVM, and the rows stay on the executors."""

import importlib
import json
import re
from collections.abc import Callable
from functools import cache
from typing import Any

from . import _engine
from ._errors import InputError
from ._java import JARS
from ._model import Model
from ._options import names
from ._results import Figures

_EXTENSION = "org.hilbertsieve.jobs.sql.HilbertSieveExtensions"
_NUMERIC = re.compile(r"(tiny|small|big)?int|float|double|decimal.*")
_SQL_KEYWORDS = frozenset(["initial", "column", "count_column", "group_by", "max_nodes", "max_rules", "method"])
_OF_FIGURES = frozenset(["observable", "observables", "target_kept"])


def configure_spark(builder: Any = None) -> Any:
    """Adds the jar that fits the installed PySpark, and the SQL functions, to a session's builder, and returns it.

    Call it before Spark starts, as in ``hs.configure_spark().master("yarn").getOrCreate()``.

    The session needs a JVM of its own. Spark Connect has none, and neither have the platforms that offer only Spark
    Connect, such as serverless Databricks.
    """
    try:
        pyspark, sql = importlib.import_module("pyspark"), importlib.import_module("pyspark.sql")
    except ImportError:
        raise InputError('PySpark is not installed. Run pip install "hilbert-sieve[spark]".') from None
    major, minor = map(int, pyspark.__version__.split(".")[:2])
    if major != 4 and (major, minor) != (3, 5):
        raise InputError(f"This is PySpark {pyspark.__version__}. Install 3.5 or 4.")
    running = pyspark.SparkContext._active_spark_context
    if running is not None and _EXTENSION not in running.getConf().get("spark.sql.extensions", ""):
        raise InputError("Spark runs already, and takes jars only at its start. Restart Python, and call this first.")
    builder = sql.SparkSession.builder if builder is None else builder
    for key, own in (
        ("spark.jars", str(JARS / f"hilbert-sieve-spark{major}.jar")),
        ("spark.sql.extensions", _EXTENSION),
    ):
        theirs = [item for item in builder._options.get(key, "").split(",") if item and item != own]
        builder = builder.config(key, ",".join([*theirs, own]))
    return builder


def select(model: Model, frame: Any, options: dict[str, Any]) -> tuple[Callable[[], Figures], Callable[[str], Any]]:
    """How to get the figures, and a table by its name. Without an output, the frame is not scanned until then."""
    session = frame.sparkSession
    if "connect" in type(frame).__module__ or not session.catalog.functionExists("sieve_contains"):
        raise InputError(
            "This Spark session lacks Hilbert Sieve. Start it with hs.configure_spark().getOrCreate();"
            " Spark Connect cannot be used."
        )

    @cache
    def figures() -> Figures:
        request = _engine.dumps({"words": model._selecting(options), "model": model._flags()})
        answer = session._jvm.org.hilbertsieve.jobs.cli.pipe.PySpark.postselect(frame._jdf, request)
        return model._figures(model._accept(json.loads(answer)))

    def table(name: str) -> Any:
        if options.get("output") is not None and str(options.get("output_format", "parquet")).lower() == "parquet":
            path = f"{figures().summary['options']['output']}/{name}"
            return session.read.parquet(path if ":/" in path else f"file:{path}")
        if name != "kept":
            raise InputError(f"The {name} rows of a Spark frame are read from Parquet. Give output a folder for it.")
        return _filtered(model, frame, options)

    if options.get("output") is not None:
        figures()
    return figures, table


def _filtered(model: Model, frame: Any, options: dict[str, Any]) -> Any:
    functions = importlib.import_module("pyspark.sql.functions")
    column = options.get("column") or "bitstring"
    types = {name.lower(): kind for name, kind in frame.dtypes}
    given = {name for name, value in options.items() if value is not None and value is not False} - _OF_FIGURES
    if types.get(column.lower()) != "string" or given - _SQL_KEYWORDS or options.get("method") == "chi":
        raise InputError(
            "A frame of kept rows needs the exact test on a string column, named by column. For anything else, give"
            " output a folder that the executors reach, and kept is read from there."
        )
    groups = [types.get(name.lower(), "") for name in names(options.get("group_by"))]
    if "passes" not in model._options and any(_NUMERIC.fullmatch(kind) for kind in groups):
        model, _ = model._split({"passes": "many"})
    budgets = [
        f"--{name.replace('_', '-')}={int(options[name])}" for name in ("max_nodes", "max_rules") if name in given
    ]
    words = " ".join(f'{flag} "{value}"' for flag, _, value in (w.partition("=") for w in model._flags() + budgets))
    # A null is no shot. As empty text it fails the query, where SQL would drop its row unseen.
    bits = functions.coalesce(functions.col("`" + column.replace("`", "``") + "`"), functions.lit(""))
    constants = [functions.lit(text) for text in (words, *model._initials(options.get("initial")))]
    try:
        return frame.where(functions.call_function("sieve_contains", bits, *constants))
    except Exception as error:
        cause = getattr(error, "java_exception", None)
        if cause is None or not cause.getClass().getName().startswith("org.hilbertsieve."):
            raise
        raise InputError(model._spell(cause.getMessage())) from None
