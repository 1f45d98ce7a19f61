# The shop's suite in three shards, with one report. To copy it, drop -Pdemo and the install step, and correct the paths.
name: Shop

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  TEST_ENV: ci
  MAVEN_ARGS: --batch-mode --no-transfer-progress

jobs:
  # Fetched once, since shards that balance by different timings would skip or repeat tests.
  timings:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/cache/restore@v4
        with:
          path: timings/timings.json
          key: timings-${{ github.run_id }}
          restore-keys: timings-
      - run: mkdir -p timings && touch timings/fetched
      - uses: actions/upload-artifact@v4
        with:
          name: timings
          path: timings
          overwrite: true

  test:
    needs: timings
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17, cache: maven }
      - uses: actions/download-artifact@v4
        with: { name: timings, path: config }
      - run: mvn verify -Pdemo -Dgreenroom.shard=${{ matrix.shard }}/${{ strategy.job-total }} -Dfailsafe.rerunFailingTestsCount=2
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: sample-tests/target/greenroom
          retention-days: 1
          overwrite: true

  # Outside the report, whose shards must cover each test once.
  platforms:
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-24.04-arm]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17, cache: maven }
      # Screenshot baselines belong to a platform, so these runs write their own.
      - run: mvn verify -Pdemo "-Dgreenroom.screenshots.update=true" "-Dfailsafe.rerunFailingTestsCount=2"
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: sample-tests/target/greenroom
          retention-days: 7
          overwrite: true

  report:
    if: ${{ !cancelled() }}
    needs: test
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17, cache: maven }
      - uses: actions/download-artifact@v4
        with: { pattern: shard-*, path: shards }
      - run: mvn install -Pdemo -DskipTests
      - run: >
          mvn exec:java --projects sample-tests -Dexec.classpathScope=test
          -Dexec.mainClass=dev.greenroom.cli.Main -Dexec.args="merge-reports shards"
      - uses: actions/upload-artifact@v4
        with:
          name: report
          path: target/greenroom
          retention-days: 14
          overwrite: true
      - run: mkdir timings && cp target/greenroom/timings.json timings/
      - uses: actions/cache/save@v4
        with:
          path: timings/timings.json
          key: timings-${{ github.run_id }}
