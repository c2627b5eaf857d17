package io.dredge.sail;

public interface DredgeConnection extends org.eclipse.rdf4j.sail.NotifyingSailConnection {
  void addRules(String p0);
  Change preview();
  void removeRules(String p0);
  void replaceRules(String p0);
  void setSettings(Settings p0);
}
