# A StatefulSet only for the sake of stable names: the replicas hold nothing but caches.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: invcongd
spec:
  serviceName: invcongd
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app: invcongd}
  template:
    metadata:
      labels: {app: invcongd}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9464"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: invcongd}
      containers:
        - name: invcongd
          image: invcong
          env:
            - {name: INVCONGD_DATA_DIR, value: ""}
            - name: INVCONGD_STORE
              valueFrom:
                secretKeyRef: {name: invcong-store, key: url}
            - {name: INVCONGD_TLS_CERT, value: /tls/server.crt}
            - {name: INVCONGD_TLS_KEY, value: /tls/server.key}
            - {name: INVCONGD_REQUIRE_TOKENS, value: "true"}
            - {name: INVCONGD_METRICS_LISTEN, value: "0.0.0.0:9464"}
            - {name: INVCONGD_DRAIN_DELAY_SECONDS, value: "5"}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: metrics, containerPort: 9464}
          # The gRPC probe of Kubernetes cannot speak TLS.
          readinessProbe:
            exec: {command: [invcongd, health]}
            periodSeconds: 5
            timeoutSeconds: 6
          # A restart would not bring the database back, nor end a migration sooner.
          startupProbe:
            exec: {command: [invcongd, health, --live]}
            periodSeconds: 5
            timeoutSeconds: 6
            failureThreshold: 120
          livenessProbe:
            exec: {command: [invcongd, health, --live]}
            periodSeconds: 20
            timeoutSeconds: 6
          # A replica has a worker for each core of its limit, and uses them where the node has them
          # to spare. It requests less, so that it fits beside a proxy on a node of two cores.
          resources:
            requests: {cpu: 500m, memory: 4Gi}
            limits: {cpu: "2", memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tls
          secret: {secretName: invcong-tls, defaultMode: 0440}
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: invcongd
spec:
  clusterIP: None
  # The proxy has checks of its own, and must still find a replica that drains or has no database.
  publishNotReadyAddresses: true
  selector: {app: invcongd}
  ports:
    - {name: grpc, port: 50051}
    - {name: metrics, port: 9464}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: invcongd
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: invcongd}
