"""hg2's PySpark job: index N-Triples or N-Quads as Parquet, and cut small graphs out of that.

It needs Spark 4 and nothing else:

    spark-submit --master URL job.py index FILE... -o FOLDER
    spark-submit --master URL job.py extract FOLDER NAME... -o FILE
"""
