# Health and metrics are not listed, and so stay inside the cluster.
# Responses under /e/ must not be buffered: the projector's page is a stream.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: linden
spec:
  tls:
    - hosts: [linden.example.org]
      secretName: linden-tls
  rules:
    - host: linden.example.org
      http:
        paths:
          - path: /slack
            pathType: Prefix
            backend:
              service: {name: linden, port: {name: http}}
          - path: /discord
            pathType: Prefix
            backend:
              service: {name: linden, port: {name: http}}
          - path: /e
            pathType: Prefix
            backend:
              service: {name: linden, port: {name: http}}
          - path: /o
            pathType: Prefix
            backend:
              service: {name: linden, port: {name: http}}
          - path: /privacy
            pathType: Exact
            backend:
              service: {name: linden, port: {name: http}}
          - path: /
            pathType: Exact
            backend:
              service: {name: linden, port: {name: http}}
