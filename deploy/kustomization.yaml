# kubectl apply -k deploy. docs/deployment.md says which secrets must be there first.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: invcong
resources:
  - kubernetes/replicas.yaml
  - kubernetes/proxy.yaml
configMapGenerator:
  - name: invcong-proxy
    files: [haproxy.cfg, haproxy.cfg.lua]
images:
  # Set newName to where you have pushed the image of deploy/Dockerfile. Kustomize cannot read the
  # tag from the file VERSION, so a test holds the two equal.
  - {name: invcong, newName: invcong, newTag: 0.3.0}
