greenroom:
  database.embedded: true
  server.stand-ins: java.time.Clock
  cleanup: {application-writes: undo, audit: true, on-leak: fail}
