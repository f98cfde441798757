"""hg2's PySpark job: index N-Triples or N-Quads as Parquet, and cut small graphs out of that.

It needs Spark 4 and nothing else:

    spark-submit --master URL job.py index INPUT... -o DIR
    spark-submit --master URL job.py extract DIR NAME... -o FILE
"""
