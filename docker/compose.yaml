# Dredge with RDF4J Workbench beside it: docker compose -f docker/compose.yaml up
#
# The console is at http://localhost:7373 and Workbench at http://localhost:8080/rdf4j-workbench.
# In Workbench, change the server to http://dredge:7373/rdf4j-server.
name: dredge

services:
  dredge:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    environment:
      # Both ports are published on loopback only. Set DREDGE_USERS instead before you change that.
      DREDGE_NO_AUTH: "true"
      DREDGE_SERVER_NAME: dredge
    ports:
      - "127.0.0.1:7373:7373"
    volumes:
      - data:/data
    stop_grace_period: 1m

  workbench:
    image: eclipse/rdf4j-workbench:5.2.0-jetty
    ports:
      - "127.0.0.1:8080:8080"
    depends_on:
      dredge:
        condition: service_healthy

volumes:
  data:
