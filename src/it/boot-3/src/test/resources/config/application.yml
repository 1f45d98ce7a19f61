greenroom:
  database.embedded: true
  server.stand-ins: java.time.Clock
  cleanup: {audit: true, on-leak: fail}
