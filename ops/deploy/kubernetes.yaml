# Three nodes on a PostgreSQL that you provide. Set the image below, then:
#   kubectl create secret generic weft --from-literal=journal='jdbc:postgresql://HOST/weft?user=…&password=…'
#   kubectl apply -f ops/deploy/kubernetes.yaml
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: weft
spec:
  serviceName: weft-members
  replicas: 3
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app: weft }
  template:
    metadata:
      labels: { app: weft }
    spec:
      terminationGracePeriodSeconds: 70
      automountServiceAccountToken: false
      # Otherwise the Service below would set WEFT_PORT to an address.
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, fsGroup: 10001 }
      containers:
        - name: weft
          image: weft:0.1.0
          env:
            - name: POD_IP
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
            - name: WEFT_JOURNAL
              valueFrom: { secretKeyRef: { name: weft, key: journal } }
            - { name: WEFT_CLUSTER, value: "$(POD_IP):5701" }
            - { name: WEFT_BUS_PORT, value: "5702" }
            - { name: WEFT_JOIN, value: "weft-0.weft-members:5701,weft-1.weft-members:5701,weft-2.weft-members:5701" }
          ports:
            - { name: http, containerPort: 8080 }
            - { name: member, containerPort: 5701 }
            - { name: bus, containerPort: 5702 }
          resources:
            requests: { cpu: "1", memory: 2Gi }
            limits: { memory: 2Gi }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 2
          lifecycle:
            # Time for the Service to stop sending new connections before the node drains.
            preStop: { exec: { command: [sleep, "5"] } }
          securityContext: { allowPrivilegeEscalation: false }
          volumeMounts:
            - { name: uploads, mountPath: /data }
      volumes:
        - { name: uploads, emptyDir: {} }
---
apiVersion: v1
kind: Service
metadata:
  name: weft
spec:
  selector: { app: weft }
  ports:
    - { name: http, port: 80, targetPort: http }
---
# Gives each member a name, before it is ready, so that the others can join it.
apiVersion: v1
kind: Service
metadata:
  name: weft-members
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app: weft }
  ports:
    - { name: member, port: 5701 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: weft
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: weft }
---
# Member traffic is not encrypted, so only members may send it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: weft
spec:
  podSelector:
    matchLabels: { app: weft }
  ingress:
    - ports: [{ port: http }]
    - from: [{ podSelector: { matchLabels: { app: weft } } }]
      ports: [{ port: member }, { port: bus }]
