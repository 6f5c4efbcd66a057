import { Check, Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';

export function Seal({ value }: { value: string }): ReactNode {
  const [copied, setCopied] = useState<string>();
  const copy = (): void => void navigator.clipboard.writeText(value).then(() => setCopied(value));
  return (
    <span className="seal">
      <code>{value}</code>
      {/* Browsers offer the clipboard only over HTTPS and on loopback. */}
      {isSecureContext && (
        <button className="quiet" aria-label={copied === value ? 'Copied' : 'Copy the seal'} onClick={copy}>
          {copied === value ? <Check aria-hidden /> : <Copy aria-hidden />}
        </button>
      )}
    </span>
  );
}
