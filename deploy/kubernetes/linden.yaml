apiVersion: apps/v1
kind: Deployment
metadata:
  name: linden
spec:
  replicas: 2
  # Each replica holds 2 of the 10 Socket Mode connections that Slack allows.
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels: {app.kubernetes.io/name: linden}
  template:
    metadata:
      labels: {app.kubernetes.io/name: linden}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # 5 s for the Service to stop sending, then 30 s to finish the work in hand.
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: linden}
      containers:
        - name: linden
          image: linden
          args: [serve]
          envFrom:
            - secretRef: {name: linden}
          env:
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: linden-redis, key: password}
            - name: REDIS_URL
              value: redis://:$(REDIS_PASSWORD)@linden-redis:6379
          ports:
            - {name: http, containerPort: 8080}
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          # Without Redis a replica still answers plain calculations, so it stays in the Service.
          readinessProbe:
            httpGet: {path: "/readyz?exclude=store", port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          lifecycle:
            preStop:
              sleep: {seconds: 5}
          # Linden reads the limit, and fits its reports, imports and exports into it.
          resources:
            requests: {cpu: 100m, memory: 128Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: linden
spec:
  selector: {app.kubernetes.io/name: linden}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: linden
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: linden}
