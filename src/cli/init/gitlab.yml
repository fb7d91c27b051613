regrade:
  image: python:3-slim
  timeout: 10m
  script:
    # The first run fills the Tests tab. The second prints the report, and passes or fails the job.
    - sh .regrade/check.sh --format junit > .regrade/junit.xml || true
    - sh .regrade/check.sh
  artifacts:
    when: always
    reports:
      junit: .regrade/junit.xml
