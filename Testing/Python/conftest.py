import pytest


@pytest.fixture
def job(tmp_path):
    """Runs a job in this process, without its picture, and returns its results by name."""
    from isotopology import fields, flags, jobs, messages

    def run(*arguments):
        messages._warned.clear()
        options = flags.parse([str(argument) for argument in arguments])
        return jobs.JOBS[options.job](fields.open_field(options, tmp_path), options).files

    return run
