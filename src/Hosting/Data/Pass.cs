namespace Isometry.Data;

/// <summary>One reading of a file from its start, followed by some extra bytes. It leaves the file open.</summary>
internal sealed class Pass : Stream
{
    private readonly Stream _file;
    private readonly long _fileLength;
    private readonly IProgress<double>? _progress;
    private readonly CancellationToken _cancellationToken;
    private ReadOnlyMemory<byte> _extra;
    private double _reported;

    public Pass(Stream file, byte[] extra, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        (_file, _fileLength, _extra, _progress, _cancellationToken) = (file, file.Length, extra, progress, cancellationToken);
        file.Position = 0;
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        int count = _file.Read(buffer);
        if (count == 0)
        {
            count = Math.Min(buffer.Length, _extra.Length);
            _extra.Span[..count].CopyTo(buffer);
            _extra = _extra[count..];
        }

        double share = (double)_file.Position / _fileLength;
        if (share >= _reported + 0.01 && share < 1)
        {
            _progress?.Report(_reported = share);
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
