"""The results about particular sizes: Remark 26 and the tables."""

from racproofs.trusted.statements.result import Result

TABLE_1 = Result(
    "table-1", "tab:summary-known", "Bounds quoted from the literature", status="cited"
)
REMARK_26 = Result(
    "remark-26", "remark:rac-code", "Non-linear codes beat every linear one", finite=True
)
TABLE_3 = Result("table-3", "tab:rac-average", "The 28 optimal averages for L ≤ 8", finite=True)
TABLE_4 = Result("table-4", "tab:rac-worst", "Worst cases of deterministic decoders", finite=True)
TABLE_5 = Result("table-5", "tab:qrac-average", "Achievable values of QRACs", finite=True)
