notes.owner: "@project.artifactId@"
spring.main.banner-mode: "off"
logging.level.root: warn
greenroom.database.embedded: true
