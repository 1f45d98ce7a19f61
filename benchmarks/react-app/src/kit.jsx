import * as antd from 'antd';

/** Keeps the whole kit in the bundle. No test opens it: in a real application, most code is for other screens. */
export function Kit() {
  return <antd.List dataSource={Object.keys(antd)} renderItem={(name) => <antd.List.Item>{name}</antd.List.Item>} />;
}
