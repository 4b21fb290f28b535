FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY requirements/run.lock ./
RUN python -m venv /opt/kerfwise && /opt/kerfwise/bin/pip install --no-cache-dir -r run.lock
COPY . .
RUN /opt/kerfwise/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
COPY --from=build /opt/kerfwise /opt/kerfwise
ENV PATH=/opt/kerfwise/bin:$PATH KERFWISE_DATA=/data NUMBA_CACHE_DIR=/var/cache/kerfwise
RUN useradd --uid 1000 --create-home kerfwise \
    && install -d -o kerfwise -g kerfwise "$KERFWISE_DATA" "$NUMBA_CACHE_DIR"
USER 1000
WORKDIR /data
# The kernels suit this machine's processor. On another model, workers compile their own at start.
RUN python -c "from solvers import kinds; [kinds.get(name).warm_up() for name in kinds.NAMES]"
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --start-period=2m \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1:8000'); c.request('GET', '/healthz'); assert c.getresponse().status == 200"]
ENTRYPOINT ["kerfwise"]
CMD ["serve", "--host", "0.0.0.0"]
