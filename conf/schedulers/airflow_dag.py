"""An Airflow 3 DAG that post-selects each day's new shots on YARN."""

from datetime import datetime, timedelta

from airflow.providers.standard.operators.bash import BashOperator
from airflow.sdk import DAG

with DAG(
    dag_id="postselect_shots",
    start_date=datetime(2026, 1, 1),
    schedule="15 2 * * *",
    # One run reads every file that no earlier run has, so missed days need no runs of their own.
    catchup=False,
    max_active_runs=1,
):
    BashOperator(
        task_id="postselect",
        # Values travel in the environment, so the shell never reads them as code.
        bash_command=(
            'exec "$SIEVE/submit.sh" postselect --model xxx --initial "$INITIAL"'
            ' --input "$SHOTS" --output "$SELECTED" --incremental'
            ' -- --properties-file "$SIEVE/conf/clusters/yarn.conf"'
        ),
        env={
            "SIEVE": "/opt/hilbert-sieve",
            "INITIAL": "0101010101",
            "SHOTS": "hdfs:///lab/shots",
            "SELECTED": "hdfs:///lab/selected",
        },
        append_env=True,
        # A retry after a kill counts no file twice.
        retries=2,
        retry_delay=timedelta(minutes=10),
    )
