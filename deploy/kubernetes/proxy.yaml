apiVersion: apps/v1
kind: Deployment
metadata:
  name: invcong-proxy
spec:
  replicas: 2
  selector:
    matchLabels: {app: invcong-proxy}
  template:
    metadata:
      labels: {app: invcong-proxy}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        runAsUser: 99
        fsGroup: 99
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: invcong-proxy}
      containers:
        - name: haproxy
          image: haproxy:2.6
          env:
            - {name: PROXY_LISTEN, value: ":50051"}
            - {name: PROXY_PEM, value: /tls/proxy.pem}
            - {name: REPLICA_CA, value: /tls/proxy.pem}
            # HAProxy does not use search domains.
            - {name: REPLICA_1, value: "invcongd-0.invcongd.invcong.svc.cluster.local:50051"}
            - {name: REPLICA_2, value: "invcongd-1.invcongd.invcong.svc.cluster.local:50051"}
          ports:
            - {name: grpc, containerPort: 50051}
          # The Service sends new connections for a moment after the pod is told to stop.
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          readinessProbe:
            tcpSocket: {port: grpc}
          livenessProbe:
            tcpSocket: {port: grpc}
          resources:
            requests: {cpu: 250m, memory: 128Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: configuration, mountPath: /usr/local/etc/haproxy, readOnly: true}
            - {name: tls, mountPath: /tls, readOnly: true}
      volumes:
        - name: configuration
          configMap: {name: invcong-proxy}
        - name: tls
          secret: {secretName: invcong-tls, defaultMode: 0440}
---
apiVersion: v1
kind: Service
metadata:
  name: invcong
spec:
  type: LoadBalancer
  selector: {app: invcong-proxy}
  ports:
    - {name: grpc, port: 50051}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: invcong-proxy
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: invcong-proxy}
