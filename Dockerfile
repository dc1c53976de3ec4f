FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/fleetfront \
    && /opt/fleetfront/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim
COPY --from=build /opt/fleetfront /opt/fleetfront
RUN useradd --create-home --uid 1000 fleetfront \
    && install -d -o fleetfront /data /home/fleetfront/.cache
ENV PATH=/opt/fleetfront/bin:$PATH FLEETFRONT_DATA_DIR=/data
USER fleetfront
WORKDIR /data
EXPOSE 8000
HEALTHCHECK --start-period=60s CMD ["fleetfront", "check", "api"]
CMD ["fleetfront", "serve", "--host", "0.0.0.0", "--port", "8000"]
