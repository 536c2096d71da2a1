# Looks the dependencies up in RustSec's database. It has been linted, and has never been run.
name: Advisories

on:
  push:
    branches: [main]
  pull_request:
  # An advisory can come out when nothing here has changed.
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  advisories:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: make advisories
